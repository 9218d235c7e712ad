package io.tidegraph.bench.internal.curation;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.Window;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a read would meet from each vertex: its edges at every hop, and by month. Entries are made on first use. */
final class FactorTable {
    private final ReadTransaction tx;
    private final List<List<EdgeCursor>> hops = new ArrayList<>();
    private final List<Long2ObjectMap<long[]>> known = new ArrayList<>();

    FactorTable(ReadTransaction tx, Operation read) {
        this.tx = tx;
        for (String hop : hopsOf(read).split(" ", -1)) {
            hops.add(Stream.of(hop.split(",", -1)).map(this::cursor).toList());
            known.add(new Long2ObjectOpenHashMap<>());
        }
    }

    /** The edges that are followed at each hop, whatever their times, after truncation to the newest. */
    long[] edgesPerHop(long vertex) {
        return edgesFrom(vertex, 0);
    }

    /** The edges of the first hop that a window applies to, by month. */
    SortedMap<YearMonth, Integer> edgesPerMonth(long vertex) {
        SortedMap<YearMonth, Integer> months = new TreeMap<>();
        countMonths(vertex, 0, months);
        return months;
    }

    private long[] edgesFrom(long vertex, int hop) {
        long[] counts = known.get(hop).get(vertex);
        if (counts != null) {
            return counts;
        }
        counts = new long[hops.size() - hop];
        for (EdgeCursor edges : hops.get(hop)) {
            for (edges.open(vertex, Window.ALL); edges.next(); counts[0]++) {
                if (counts.length > 1) {
                    long[] onward = edgesFrom(edges.neighbour(), hop + 1);
                    for (int i = 0; i < onward.length; i++) {
                        counts[i + 1] += onward[i];
                    }
                }
            }
        }
        known.get(hop).put(vertex, counts);
        return counts;
    }

    private void countMonths(long vertex, int hop, Map<YearMonth, Integer> months) {
        for (EdgeCursor edges : hops.get(hop)) {
            for (edges.open(vertex, Window.ALL); edges.next(); ) {
                if (edges.type().name().equals("own")) {
                    countMonths(edges.neighbour(), hop + 1, months);
                } else {
                    Instant time = (Instant) edges.type().timeAxis().valueAt(edges.time());
                    months.merge(YearMonth.from(time.atOffset(ZoneOffset.UTC)), 1, Integer::sum);
                }
            }
        }
    }

    private EdgeCursor cursor(String step) {
        boolean incoming = step.startsWith("<");
        return tx.cursor(
                        tx.schema().edgeType(step.substring(incoming ? 1 : 0)), incoming ? Direction.IN : Direction.OUT)
                .order(TimeOrder.NEWEST_FIRST)
                .limit(ReadParameters.LDBC_TRUNCATION_LIMIT);
    }

    /** Hops are set apart by spaces, the edge types of one hop by commas; {@code <} marks incoming edges. */
    private static String hopsOf(Operation read) {
        return switch (read) {
            case TCR1, TCR3 -> "transfer transfer transfer";
            case TCR2 -> "own <transfer <transfer <transfer";
            case TCR4, TCR7 -> "transfer,<transfer";
            case TCR5 -> "own transfer transfer transfer";
            case TCR6 -> "<withdraw <transfer";
            case TCR8 -> "deposit transfer,withdraw transfer,withdraw transfer,withdraw";
            case TCR9 -> "transfer,<transfer,<deposit,repay";
            case TCR10 -> "invest";
            case TCR11 -> "guarantee guarantee guarantee guarantee guarantee";
            case TCR12 -> "own transfer";
            default -> throw new IllegalArgumentException(read + " has no parameter file");
        };
    }
}
