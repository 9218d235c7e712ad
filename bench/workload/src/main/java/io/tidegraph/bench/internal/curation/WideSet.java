package io.tidegraph.bench.internal.curation;

import io.tidegraph.Budget;
import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Window;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.ReadCall;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.bench.internal.finbench.RowValues;
import io.tidegraph.queries.finbench.FinBench;
import it.unimi.dsi.fastutil.longs.LongList;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Parameters over all of time that give a result: of those found by running the read, the ones most alike in cost. */
final class WideSet {
    private static final int SIZE = 100;
    private static final int POOL = 3 * SIZE;
    private static final long END_MILLIS = Instant.parse("2200-01-01T00:00:00Z").toEpochMilli();
    private static final int MAX_PARTNERS = 20;
    private static final int PATH_HOPS = 4;

    private final ReadTransaction tx;
    private final Operation read;
    private final FinBench finBench;

    private WideSet(ReadTransaction tx, Operation read) {
        this.tx = tx;
        this.read = read;
        finBench = FinBench.on(tx.schema());
    }

    private record Trial(Request request, long edges) {}

    static List<Request> choose(ReadTransaction tx, Operation read, LongList vertices) {
        WideSet set = new WideSet(tx, read);
        List<Trial> found = new ArrayList<>();
        for (int i = 0; i < vertices.size() && found.size() < POOL; i++) {
            set.tryFrom(vertices.getLong(i)).ifPresent(found::add);
        }
        found.sort(Comparator.comparingLong(Trial::edges));
        return steadiest(found).stream().map(Trial::request).toList();
    }

    /** The cheapest are passed over, or reads of a single edge would always win. */
    private static List<Trial> steadiest(List<Trial> sorted) {
        int spare = Math.max(0, sorted.size() - SIZE);
        return IntStream.rangeClosed(spare / 3, spare)
                .mapToObj(first -> sorted.subList(first, Math.min(first + SIZE, sorted.size())))
                .min(Comparator.comparingDouble(WideSet::variation))
                .orElseThrow();
    }

    private static double variation(List<Trial> group) {
        return Spread.variation(group.stream().mapToDouble(Trial::edges).toArray());
    }

    /** Whether a complex read found something. Five of them give one row in any case. */
    static boolean isResult(Operation read, List<?> rows) {
        return !rows.isEmpty()
                && switch (read) {
                    case TCR3, TCR7, TCR9, TCR10, TCR11 ->
                        RowValues.of(rows.get(0)).stream()
                                .anyMatch(value -> value instanceof Number n && n.doubleValue() > 0);
                    default -> true;
                };
    }

    private Optional<Trial> tryFrom(long vertex) {
        for (long partner : partnersOf(vertex)) {
            Request request = ReadParameters.around(read, tx.longKey(vertex), tx.longKey(partner), 0, END_MILLIS);
            Meter meter = tx.limit(Budget.UNLIMITED);
            if (isResult(read, ReadCall.of(request).run(finBench, tx))) {
                return Optional.of(new Trial(request, meter.edgesRead()));
            }
        }
        return Optional.empty();
    }

    /** The second vertices worth trying. A read from one vertex ignores its partner. */
    private long[] partnersOf(long vertex) {
        LongStream partners = switch (read) {
            case TCR3 -> LongStream.of(endOfWalk(vertex));
            case TCR4 -> neighbours(vertex, "transfer", Direction.OUT);
            case TCR10 ->
                neighbours(vertex, "invest", Direction.OUT)
                        .flatMap(company -> neighbours(company, "invest", Direction.IN))
                        .filter(other -> other != vertex && tx.typeOf(other).equals(tx.typeOf(vertex)));
            default -> LongStream.of(vertex);
        };
        return partners.toArray();
    }

    private long endOfWalk(long start) {
        long vertex = start;
        for (int hop = 0; hop < PATH_HOPS; hop++) {
            vertex = neighbours(vertex, "transfer", Direction.OUT).findFirst().orElse(vertex);
        }
        return vertex;
    }

    private LongStream neighbours(long vertex, String type, Direction direction) {
        LongStream.Builder neighbours = LongStream.builder();
        EdgeCursor edges = tx.cursor(tx.schema().edgeType(type), direction).limit(MAX_PARTNERS);
        for (edges.open(vertex, Window.ALL); edges.next(); ) {
            neighbours.add(edges.neighbour());
        }
        return neighbours.build().distinct();
    }
}
