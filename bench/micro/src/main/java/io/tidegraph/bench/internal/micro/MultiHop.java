package io.tidegraph.bench.internal.micro;

import io.tidegraph.Budget;
import io.tidegraph.Graph;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.Window;
import io.tidegraph.bench.internal.arrays.ArrayGraph;
import io.tidegraph.bench.internal.arrays.ArrayReads;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.queries.Truncation;
import io.tidegraph.queries.finbench.FinBench;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The five multi-hop reads over the whole history, on a store or on arrays, and the vertices they start from. */
final class MultiHop {
    static final List<Operation> READS =
            List.of(Operation.TCR1, Operation.TCR2, Operation.TCR3, Operation.TCR5, Operation.TCR8);

    /** The truncation limit that LDBC uses. */
    static final int LIMIT = 500;

    private static final int SAMPLE = 2000;
    private static final Window HISTORY = FinBench.window(0, Long.MAX_VALUE);
    private static final Truncation NEWEST = new Truncation(LIMIT, Truncation.Order.TIMESTAMP_DESCENDING);

    private MultiHop() {}

    /** Only TCR3 uses {@code otherId}. */
    record Start(long id, long otherId) {}

    /** The start vertices of a dataset's own parameters. LDBC's reach few edges, and many give no rows. */
    static List<Start> officialStarts(Path dataset, Operation read) {
        return ReadParameters.read(dataset, read).stream()
                .map(MultiHop::startOf)
                .toList();
    }

    /** Of an even sample of the graph's vertices, those that give a result. */
    static List<Start> wideStarts(Graph graph, Operation read) {
        Function<Start, Object> query = onStore(graph, read);
        return graph.read(tx -> ReadParameters.sample(tx, read, SAMPLE)).stream()
                .map(MultiHop::startOf)
                .filter(start -> isResult(query.apply(start)))
                .toList();
    }

    static BiFunction<ReadTransaction, Start, Object> inTransaction(FinBench ops, Operation read) {
        return switch (read) {
            case TCR1 -> (tx, start) -> ops.tcr1(tx, start.id(), HISTORY, NEWEST);
            case TCR2 -> (tx, start) -> ops.tcr2(tx, start.id(), HISTORY, NEWEST);
            case TCR3 -> (tx, start) -> ops.tcr3(tx, start.id(), start.otherId(), HISTORY);
            case TCR5 -> (tx, start) -> ops.tcr5(tx, start.id(), HISTORY, NEWEST);
            case TCR8 -> (tx, start) -> ops.tcr8(tx, start.id(), 0, HISTORY, NEWEST);
            default -> throw notMultiHop(read);
        };
    }

    /** Each call is a transaction of its own. */
    static Function<Start, Object> onStore(Graph graph, Operation read) {
        BiFunction<ReadTransaction, Start, Object> query = inTransaction(FinBench.on(graph.schema()), read);
        return start -> graph.read(tx -> query.apply(tx, start));
    }

    static Function<Start, Object> onArrays(ArrayGraph graph, Operation read) {
        ArrayReads reads = new ArrayReads(graph)
                .within(TimeAxis.TIMESTAMP.from(HISTORY), TimeAxis.TIMESTAMP.until(HISTORY), LIMIT);
        return switch (read) {
            case TCR1 -> start -> reads.tcr1(start.id());
            case TCR2 -> start -> reads.tcr2(start.id());
            case TCR3 -> start -> reads.tcr3(start.id(), start.otherId());
            case TCR5 -> start -> reads.tcr5(start.id());
            case TCR8 -> start -> reads.tcr8(start.id());
            default -> throw notMultiHop(read);
        };
    }

    /** Runs every start both ways, and returns what the store's side read and gave on average. */
    static Work requireSameAnswers(Graph graph, ArrayGraph arrays, Operation read, List<Start> starts) {
        BiFunction<ReadTransaction, Start, Object> query = inTransaction(FinBench.on(graph.schema()), read);
        Function<Start, Object> baseline = onArrays(arrays, read);
        double edges = 0;
        double rows = 0;
        for (Start start : starts) {
            try (ReadTransaction tx = graph.beginRead()) {
                Meter meter = tx.limit(Budget.UNLIMITED);
                List<String> answer = describe(query.apply(tx, start));
                if (!answer.equals(describe(baseline.apply(start)))) {
                    throw new IllegalStateException(
                            graph.engine() + " and the arrays disagree on " + read + " " + start);
                }
                edges += (double) meter.edgesRead();
                rows += answer.size();
            }
        }
        return new Work(starts.size(), edges / starts.size(), rows / starts.size());
    }

    record Work(int starts, double edges, double rows) {}

    private static Start startOf(Request request) {
        return request.operation() == Operation.TCR3
                ? new Start(request.integer("id1"), request.integer("id2"))
                : new Start(request.integer("id"), 0);
    }

    private static boolean isResult(Object answer) {
        return answer instanceof List<?> rows ? !rows.isEmpty() : (Long) answer > 0;
    }

    /** The specification leaves the order of paths open, so answers are compared without it. */
    private static List<String> describe(Object answer) {
        List<?> rows = answer instanceof List<?> list ? list : List.of(answer);
        if (!rows.isEmpty() && rows.get(0) instanceof long[]) {
            return rows.stream()
                    .map(row -> Arrays.toString((long[]) row))
                    .sorted()
                    .toList();
        }
        return rows.stream().map(Object::toString).toList();
    }

    private static IllegalArgumentException notMultiHop(Operation read) {
        return new IllegalArgumentException(read + " is not one of " + READS);
    }
}
