package io.tidegraph.bench.internal.finbench;

import io.tidegraph.Graph;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.queries.finbench.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an operation gave.
 *
 * @param rows a read's rows, which {@link RowValues} takes apart
 * @param outcome an update's outcome
 */
public record Answer(List<?> rows, @Nullable Outcome outcome) {
    /** Runs a request in a transaction of its own. */
    public static Answer to(Request request, Graph graph, FinBench finBench) {
        return request.operation().isRead()
                ? read(ReadCall.of(request), graph, finBench)
                : write(WriteCall.of(request), graph, finBench);
    }

    public static Answer read(ReadCall read, Graph graph, FinBench finBench) {
        return new Answer(graph.read(tx -> read.run(finBench, tx)), null);
    }

    public static Answer write(WriteCall update, Graph graph, FinBench finBench) {
        return new Answer(List.of(), graph.write(tx -> update.run(finBench, tx)));
    }
}
