package io.tidegraph.queries.investigate.internal.patterns;

import io.tidegraph.queries.investigate.internal.scope.EdgeList;
import io.tidegraph.queries.investigate.internal.search.Match;
import io.tidegraph.queries.investigate.internal.search.Sink;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Joins the occurrences of a pattern that overlap in time, so that a busy account gives one finding and not one for
 * each position of a sliding window. Occurrences must come in the order of their starts.
 */
final class Bursts {
    private final long account;
    private final long other;
    private final Sink sink;
    private final IdentityHashMap<EdgeList, Integer> taken = new IdentityHashMap<>();
    private LongArrayList edges = new LongArrayList();
    private long last = Long.MIN_VALUE;

    Bursts(long account, long other, Sink sink) {
        this.account = account;
        this.other = other;
        this.sink = sink;
    }

    /** Starts an occurrence whose first edge has this time. */
    void begin(long time) {
        if (time > last) {
            end();
        }
    }

    /** Adds edges to it. For one list, neither index may ever fall. */
    void add(EdgeList list, int from, int until) {
        for (int i = Math.max(from, taken.getOrDefault(list, 0)); i < until; i++) {
            edges.add(list.id(i));
        }
        taken.put(list, until);
        last = Math.max(last, list.time(until - 1));
    }

    void end() {
        if (!edges.isEmpty()) {
            sink.accept(new Match(account, other, edges, Map.of()));
            edges = new LongArrayList();
        }
    }
}
