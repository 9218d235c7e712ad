package io.tidegraph.bench.internal.systems;

import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.TimeAxis;
import io.tidegraph.Window;
import io.tidegraph.bench.internal.arrays.ArrayGraph;
import io.tidegraph.bench.internal.arrays.ArrayReads;
import io.tidegraph.bench.internal.finbench.RowValues;
import io.tidegraph.bench.internal.worker.Call;
import io.tidegraph.bench.internal.worker.Database;
import io.tidegraph.bench.internal.worker.Opening;
import io.tidegraph.bench.internal.worker.Task;
import io.tidegraph.queries.finbench.FinBench;
import java.nio.file.Path;
import java.util.List;

/** The five multi-hop reads on {@link ArrayReads}, for one thread. */
public final class ArraysDatabase implements Database {
    private final ArrayReads reads;

    public ArraysDatabase(Opening opening) {
        try (Graph graph =
                Graph.open(Path.of(opening.store()), GraphOptions.defaults().withMode(OpenMode.READ_ONLY))) {
            reads = new ArrayReads(graph.read(ArrayGraph::new));
        }
    }

    @Override
    public Task prepare(Call call) {
        Window window = FinBench.window(call.integer("startTime"), call.integer("endTime"));
        long from = TimeAxis.TIMESTAMP.from(window);
        long until = TimeAxis.TIMESTAMP.until(window);
        if (call.statement().name().equals("TCR3")) {
            long source = call.integer("id1");
            long target = call.integer("id2");
            return () -> List.of(reads.within(from, until, 0).tcr3(source, target));
        }
        long id = call.integer("id");
        int limit = (int) Math.min(Integer.MAX_VALUE, call.integer("truncationLimit"));
        return switch (call.statement().name()) {
            case "TCR1" -> () -> reads.within(from, until, limit).tcr1(id);
            case "TCR2" -> () -> reads.within(from, until, limit).tcr2(id);
            case "TCR5" -> () -> reads.within(from, until, limit).tcr5(id);
            default -> () -> reads.within(from, until, limit).tcr8(id);
        };
    }

    @Override
    public List<?> columns(Object row) {
        return RowValues.of(row);
    }

    @Override
    public void close() {}
}
