package io.tidegraph.queries.investigate.internal.patterns;

import io.tidegraph.queries.investigate.Option;
import io.tidegraph.queries.investigate.internal.scope.EdgeList;
import io.tidegraph.queries.investigate.internal.scope.Scope;
import io.tidegraph.queries.investigate.internal.scope.Settings;
import io.tidegraph.queries.investigate.internal.scope.Times;
import java.util.stream.IntStream;

/** What makes a fan: at least so many distinct accounts, with edges at most so many ticks apart. */
record Spread(int accounts, long within) {
    private static final int USUAL_ACCOUNTS = 3;

    static Spread of(Scope scope, Settings settings) {
        return new Spread(
                settings.count(Option.MIN_ACCOUNTS, 2, Settings.UNLIMITED, USUAL_ACCOUNTS),
                Times.span(settings, Option.WITHIN, scope.axis));
    }

    /** The index after the edges of a window that starts at {@code time}. */
    int end(EdgeList edges, long time) {
        return edges.before(Times.beyond(time, within));
    }

    boolean occursIn(EdgeList edges) {
        if (edges.size() < accounts) {
            return false;
        }
        int[] reaching = edges.reaching(accounts);
        return IntStream.range(0, edges.size()).anyMatch(i -> reaching[i] < end(edges, edges.time(i)));
    }
}
