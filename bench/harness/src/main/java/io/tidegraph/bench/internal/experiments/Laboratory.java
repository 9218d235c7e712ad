package io.tidegraph.bench.internal.experiments;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.ReadTransaction;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.bench.internal.results.Experiment;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The process in which one experiment runs. It takes a file for its findings, the kind, and that kind's arguments. */
public final class Laboratory {
    private Laboratory() {}

    /** One cold pass over TCR1's parameters, in one of the two ways. */
    public record ColdPass(double micros, double edges, int answerHash) {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[2]);
        Object findings = switch (Experiment.Kind.valueOf(arguments[1])) {
            case TIME_ORDER -> coldPass(folder, Path.of(arguments[3]), Boolean.parseBoolean(arguments[4]));
            case PATH_FILTERS ->
                List.of(pathFilters(folder, Path.of(arguments[3]), Operation.named(arguments[4]), arguments[5]));
            case HUB_DEGREE, HUB_CORES -> Hub.run(folder, Integer.parseInt(arguments[3]));
        };
        new ObjectMapper().writeValue(new File(arguments[0]), findings);
    }

    static ColdPass coldPass(Path store, Path parameters, boolean seeks) {
        List<Request> requests = ReadParameters.readIn(parameters, Operation.TCR1);
        try (Graph graph = open(store);
                ReadTransaction tx = graph.beginRead()) {
            long started = System.nanoTime();
            List<?> answers =
                    requests.stream().map(new TimeOrderedTcr1(tx, seeks)::run).toList();
            double micros = (double) (System.nanoTime() - started) / 1e3;
            return new ColdPass(
                    micros / requests.size(), (double) tx.meter().edgesRead() / requests.size(), answers.hashCode());
        }
    }

    static Experiment pathFilters(Path store, Path parameters, Operation read, String subject) {
        try (Graph graph = open(store)) {
            return PathFilters.run(graph, subject, ReadParameters.readIn(parameters, read));
        }
    }

    private static Graph open(Path store) {
        return Graph.open(store, GraphOptions.defaults().withMode(OpenMode.READ_ONLY));
    }
}
