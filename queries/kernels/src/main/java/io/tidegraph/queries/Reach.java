package io.tidegraph.queries;

import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.queries.internal.VertexList;
import io.tidegraph.queries.internal.VertexTable;
import io.tidegraph.queries.internal.WorkingMemory;
import java.util.List;
import java.util.Objects;

/**
 * Finds the vertices that walks reach, one hop at a time, without listing the walks. Of the walks to a vertex it keeps
 * the best arrival: the earliest if times rise, the latest if they fall. A start counts as reached only if a walk
 * leads to it.
 *
 * <p>It belongs to its transaction's thread. Closing gives its memory back to the meter, and any use after that throws
 * {@link IllegalStateException}. With a trend, the factories throw {@link IllegalArgumentException} unless the steps'
 * edge types have times, on one axis.
 */
public final class Reach implements AutoCloseable {
    private final Expansion[] expansions;
    private final TimeTrend trend;
    private final boolean everyLength;
    private final WorkingMemory memory;

    /** Each vertex reached, with the number of its most recent arrival. */
    private final VertexTable reached;

    /** A vertex and a time for each arrival, level after level, the starts being level 0. */
    private final VertexList arrivals;

    private int levelStart;
    private int hops;

    private Reach(ReadTransaction tx, List<Step> steps, TimeTrend trend, boolean everyLength) {
        if (trend != TimeTrend.ANY) {
            TimeTrend.requireComparableTimes(steps);
        }
        this.expansions = Step.expandAll(tx, steps, TimeOrder.OLDEST_FIRST);
        this.trend = trend;
        this.everyLength = everyLength;
        this.memory = new WorkingMemory(tx);
        this.reached = memory.table();
        this.arrivals = memory.list();
    }

    /** A search whose level {@code n} holds every vertex at the end of a walk of exactly {@code n} hops. */
    public static Reach atEveryLength(ReadTransaction tx, List<Step> steps, TimeTrend trend) {
        return new Reach(tx, steps, trend, true);
    }

    /** A search whose levels hold only the vertices that are new, or arrive better than with fewer hops. It ends. */
    public static Reach improving(ReadTransaction tx, List<Step> steps, TimeTrend trend) {
        return new Reach(tx, steps, trend, false);
    }

    /**
     * Adds a start.
     *
     * @throws IllegalStateException after the first {@link #advance}
     */
    public Reach from(long vertex) {
        if (hops > 0) {
            throw new IllegalStateException("The search has begun, so it cannot take another start");
        }
        memory.requireOpen();
        arrivals.append(vertex, 0);
        return this;
    }

    /**
     * Goes one hop further. Returns false if the new level is empty.
     *
     * @throws io.tidegraph.BudgetExceededException if the transaction's budget runs out
     */
    public boolean advance() {
        memory.requireOpen();
        int first = levelStart;
        levelStart = arrivals.size();
        for (Expansion expansion : expansions) {
            for (int arrival = first; arrival < levelStart; arrival++) {
                expansion.prefetch(arrivals.vertex(arrival));
            }
        }
        for (int arrival = first; arrival < levelStart; arrival++) {
            long vertex = arrivals.vertex(arrival);
            long time = arrivals.value(arrival);
            long from = hops == 0 ? Long.MIN_VALUE : trend.from(time);
            long until = hops == 0 ? Long.MAX_VALUE : trend.until(time);
            for (Expansion expansion : expansions) {
                expansion.open(vertex, from, until);
                while (expansion.next()) {
                    offer(expansion.neighbour(), expansion.time());
                }
            }
        }
        hops++;
        return levelSize() > 0;
    }

    /** The number of the current level. */
    public int hops() {
        return hops;
    }

    /** How many vertices the current level holds. */
    public int levelSize() {
        memory.requireOpen();
        return arrivals.size() - levelStart;
    }

    /** A vertex of the current level, by an index below {@link #levelSize}. */
    public long vertex(int index) {
        return arrivals.vertex(levelStart + Objects.checkIndex(index, levelSize()));
    }

    /** The time, in ticks, of the last edge of the best walk to {@link #vertex}. */
    public long arrival(int index) {
        return arrivals.value(levelStart + Objects.checkIndex(index, levelSize()));
    }

    /** How many distinct vertices all levels so far have reached. */
    public int reachedCount() {
        memory.requireOpen();
        return reached.size();
    }

    /** One of those vertices, in the order in which they were first reached. */
    public long reached(int index) {
        return reached.vertex(Objects.checkIndex(index, reachedCount()));
    }

    @Override
    public void close() {
        memory.close();
    }

    private void offer(long vertex, long time) {
        int known = reached.size();
        int slot = reached.slotFor(vertex);
        if (slot < known) {
            int arrival = (int) reached.value(slot);
            boolean better = trend.isBetter(time, arrivals.value(arrival));
            if (arrival >= levelStart) {
                if (better) {
                    arrivals.setValue(arrival, time);
                }
                return;
            }
            if (!better && !everyLength) {
                return;
            }
        }
        reached.setValue(slot, arrivals.append(vertex, time));
    }
}
