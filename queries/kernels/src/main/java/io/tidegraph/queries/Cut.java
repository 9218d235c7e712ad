package io.tidegraph.queries;

import io.tidegraph.EdgeCursor;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.queries.internal.TieBreak;
import io.tidegraph.queries.internal.WorkingMemory;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where a truncation divides one vertex's run, as a test of each edge that includes the step's own condition.
 *
 * <p>Time, or the amount as a double, decides for nearly all edges. Keys and exact amounts are read only for the edges
 * that tie with the last one kept. Rounding to a double never reverses two amounts, so this ranks decimals exactly.
 */
final class Cut implements Predicate<EdgeCursor> {
    private static final int TIE_BYTES = 96;

    private final ReadTransaction tx;
    private final Step step;
    private final EdgeCursor cursor;
    private final boolean byAmount;
    private final int sign;

    /** The amount, if a double cannot stand for it. */
    private final @Nullable Property exactAmount;

    private final PriorityQueue<TieBreak> bestTies = new PriorityQueue<>((a, b) -> compare(b, a));
    private TieBreak candidate = new TieBreak();

    private long cutTime;
    private double cutScore;
    /** The times of the edges that a cut by amount keeps, sorted. */
    private long[] keptTimes = {};

    /** The last edge kept; null if all that tie at the cut are kept. */
    private @Nullable TieBreak lastKept;

    /** Moves {@code cursor} while it places the cut. */
    Cut(ReadTransaction tx, Step step, EdgeCursor cursor) {
        this.tx = tx;
        this.step = step;
        this.cursor = cursor;
        this.byAmount = step.truncation.ranksByAmount(step.type);
        this.sign = step.truncation.descending() ? -1 : 1;
        this.exactAmount = TieBreak.exactAmountOf(step.type);
    }

    /** Places the cut among the edges at {@code time}. Returns false if it keeps them all. */
    boolean splitsTime(long vertex, long time) {
        long ties = cursor.open(vertex, time, time + 1).countRemaining();
        if (ties == 1) {
            return false;
        }
        EdgeCursor ahead =
                sign < 0 ? cursor.open(vertex, time + 1, Long.MAX_VALUE) : cursor.open(vertex, Long.MIN_VALUE, time);
        long places = step.truncation.limit() - ahead.countRemaining();
        if (ties <= places) {
            return false;
        }
        cutTime = time;
        cursor.open(vertex, time, time + 1);
        lastKept = lastOfBestTies(places, kept -> {});
        return true;
    }

    /** Places the cut in a run that is longer than the limit. */
    void placeByAmount(long vertex) {
        int limit = Math.toIntExact(step.truncation.limit());
        TopScores best;
        try (WorkingMemory memory = new WorkingMemory(tx)) {
            memory.reserve((long) limit * TopScores.ENTRY_BYTES);
            best = TopScores.merge(cursor.open(vertex, Long.MIN_VALUE, Long.MAX_VALUE)
                    .collectRemaining(() -> new TopScores(limit), (top, edge) -> top.offer(score(edge), edge.time())));
        }
        cutScore = best.lowest();
        keptTimes = best.timesWithLowestLast();
        lastKept = null;
        if (best.droppedATie()) {
            int places = best.countLowest();
            cursor.open(vertex, Long.MIN_VALUE, Long.MAX_VALUE);
            int[] at = {limit - places};
            lastKept = lastOfBestTies(places, kept -> keptTimes[at[0]++] = kept);
        }
        Arrays.sort(keptTimes);
    }

    /** Moves from a dropped edge to the next one that may be kept. Returns false at the end. */
    boolean skipDropped() {
        int found = byAmount ? Arrays.binarySearch(keptTimes, cursor.time()) : 0;
        if (found >= 0) {
            return cursor.next();
        }
        boolean forwards = cursor.order() == TimeOrder.OLDEST_FIRST;
        int next = forwards ? ~found : ~found - 1;
        long beyondAll = forwards ? Long.MAX_VALUE : Long.MIN_VALUE;
        return cursor.advanceTo(next >= 0 && next < keptTimes.length ? keptTimes[next] : beyondAll);
    }

    @Override
    public boolean test(EdgeCursor edge) {
        return keeps(edge) && (step.condition == null || step.condition.test(edge));
    }

    private boolean keeps(EdgeCursor edge) {
        int side = sideOf(edge);
        if (side != 0) {
            return side < 0;
        }
        return lastKept == null || compare(candidate.load(edge, exactAmount), lastKept) <= 0;
    }

    /** The amount, signed so that higher ranks first. Adding 0 makes the two zeros one. */
    private double score(EdgeCursor edge) {
        return -sign * edge.amount() + 0.0;
    }

    /** Negative ahead of the cut, 0 for a tie with it. */
    private int sideOf(EdgeCursor edge) {
        return byAmount ? Double.compare(cutScore, score(edge)) : sign * Long.compare(edge.time(), cutTime);
    }

    /** Of the ties among the cursor's remaining edges, the one that takes the last of {@code places}. */
    private TieBreak lastOfBestTies(long places, LongConsumer timesKept) {
        try (WorkingMemory memory = new WorkingMemory(tx)) {
            memory.reserve(places * TIE_BYTES);
            while (cursor.next()) {
                if (sideOf(cursor) != 0) {
                    continue;
                }
                if (bestTies.size() < places) {
                    bestTies.add(new TieBreak().load(cursor, exactAmount));
                } else if (compare(candidate.load(cursor, exactAmount), bestTies.element()) < 0) {
                    TieBreak evicted = bestTies.remove();
                    bestTies.add(candidate);
                    candidate = evicted;
                }
            }
            bestTies.forEach(tie -> timesKept.accept(tie.time()));
            return bestTies.element();
        } finally {
            bestTies.clear();
        }
    }

    private int compare(TieBreak a, TieBreak b) {
        int order = byAmount ? a.compareAmounts(b) : 0;
        return sign * (order != 0 ? order : a.compare(tx, b));
    }
}
