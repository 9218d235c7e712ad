package io.tidegraph.queries;

import io.tidegraph.EdgeCursor;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.ValueType;
import io.tidegraph.queries.internal.WorkingMemory;
import it.unimi.dsi.fastutil.doubles.DoubleHeapPriorityQueue;
import java.math.BigDecimal;
import java.util.PriorityQueue;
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

    private final DoubleHeapPriorityQueue bestAmounts = new DoubleHeapPriorityQueue();
    private final PriorityQueue<Tie> bestTies = new PriorityQueue<>((a, b) -> compare(b, a));
    private Tie candidate = new Tie();

    private long cutTime;
    private double cutScore;

    /** The last edge kept; null if all that tie at the cut are kept. */
    private @Nullable Tie lastKept;

    /** Moves {@code cursor} while it places the cut. */
    Cut(ReadTransaction tx, Step step, EdgeCursor cursor) {
        this.tx = tx;
        this.step = step;
        this.cursor = cursor;
        this.byAmount = step.truncation.ranksByAmount(step.type);
        this.sign = step.truncation.descending() ? -1 : 1;
        this.exactAmount = step.type
                .amountProperty()
                .filter(amount -> amount.type() != ValueType.FLOAT)
                .orElse(null);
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
        lastKept = lastOfBestTies(places);
        return true;
    }

    /** Places the cut in a run that is longer than the limit. */
    void placeByAmount(long vertex) {
        long limit = step.truncation.limit();
        long places = 0;
        long dropped = 0;
        try (WorkingMemory memory = new WorkingMemory(tx)) {
            memory.reserve(limit * Double.BYTES);
            bestAmounts.clear();
            cursor.open(vertex, Long.MIN_VALUE, Long.MAX_VALUE);
            while (cursor.next()) {
                dropped = offer(score(cursor), dropped);
            }
            cutScore = bestAmounts.firstDouble();
            while (!bestAmounts.isEmpty() && Double.compare(bestAmounts.dequeueDouble(), cutScore) == 0) {
                places++;
            }
        }
        lastKept = null;
        if (dropped > 0) {
            cursor.open(vertex, Long.MIN_VALUE, Long.MAX_VALUE);
            lastKept = lastOfBestTies(places);
        }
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
        return lastKept == null || compare(candidate.load(edge), lastKept) <= 0;
    }

    /** Keeps the highest scores. Takes and returns how many edges were dropped that tie with the lowest one kept. */
    private long offer(double score, long droppedTies) {
        if (bestAmounts.size() < step.truncation.limit()) {
            bestAmounts.enqueue(score);
            return 0;
        }
        int order = Double.compare(score, bestAmounts.firstDouble());
        if (order <= 0) {
            return order == 0 ? droppedTies + 1 : droppedTies;
        }
        double evicted = bestAmounts.dequeueDouble();
        bestAmounts.enqueue(score);
        return Double.compare(evicted, bestAmounts.firstDouble()) == 0 ? droppedTies + 1 : 0;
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
    private Tie lastOfBestTies(long places) {
        try (WorkingMemory memory = new WorkingMemory(tx)) {
            memory.reserve(places * TIE_BYTES);
            while (cursor.next()) {
                if (sideOf(cursor) != 0) {
                    continue;
                }
                if (bestTies.size() < places) {
                    bestTies.add(new Tie().load(cursor));
                } else if (compare(candidate.load(cursor), bestTies.element()) < 0) {
                    Tie evicted = bestTies.remove();
                    bestTies.add(candidate);
                    candidate = evicted;
                }
            }
            return bestTies.element();
        } finally {
            bestTies.clear();
        }
    }

    private int compare(Tie a, Tie b) {
        int order = byAmount ? compareAmounts(a, b) : 0;
        if (order == 0) {
            order = Long.compare(a.time, b.time);
        }
        if (order == 0 && a.neighbour != b.neighbour) {
            order = Integer.signum(tx.compareKeys(a.neighbour, b.neighbour));
        }
        if (order == 0 && !byAmount) {
            order = compareAmounts(a, b);
        }
        return sign * (order != 0 ? order : Long.compare(a.edgeId, b.edgeId));
    }

    private int compareAmounts(Tie a, Tie b) {
        int order = Double.compare(a.amount, b.amount);
        return order != 0 || exactAmount == null ? order : a.exact.compareTo(b.exact);
    }

    /** An edge at the cut. Mutable, so that a long run of ties reuses a few. */
    private final class Tie {
        private long time;
        private long neighbour;
        private long edgeId;
        private double amount;
        private BigDecimal exact = BigDecimal.ZERO;

        Tie load(EdgeCursor edge) {
            time = edge.time();
            neighbour = edge.neighbour();
            edgeId = edge.edgeId();
            amount = edge.amount() + 0.0;
            if (exactAmount != null) {
                Object value = edge.get(exactAmount);
                if (value instanceof Long integer) {
                    exact = BigDecimal.valueOf(integer);
                } else {
                    exact = value instanceof BigDecimal decimal ? decimal : BigDecimal.ZERO;
                }
            }
            return this;
        }
    }
}
