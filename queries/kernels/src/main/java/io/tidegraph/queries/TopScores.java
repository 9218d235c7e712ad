package io.tidegraph.queries;

import java.util.Arrays;
import java.util.List;

/** The highest scores offered, each with its edge's time: a heap with the lowest at its root. Not a number ranks first. */
final class TopScores {
    static final int ENTRY_BYTES = Double.BYTES + Long.BYTES;

    private final double[] scores;
    private final long[] times;
    private int size;
    private boolean droppedATie;

    TopScores(int limit) {
        scores = new double[limit];
        times = new long[limit];
    }

    /** The highest scores of all the parts, which it uses up. */
    static TopScores merge(List<TopScores> parts) {
        TopScores all = parts.get(0);
        List<TopScores> others = parts.subList(1, parts.size());
        for (TopScores part : others) {
            for (int i = 0; i < part.size; i++) {
                all.offer(part.scores[i], part.times[i]);
            }
        }
        for (TopScores part : others) {
            all.droppedATie |= part.droppedATie && all.isLowest(part.lowest());
        }
        return all;
    }

    void offer(double score, long time) {
        if (size < scores.length) {
            raise(size++, score, time);
        } else if (!(score < scores[0])) {
            replaceLowest(score, time);
        }
    }

    double lowest() {
        return scores[0];
    }

    /** Whether an edge was left out whose score is the {@link #lowest} one kept. */
    boolean droppedATie() {
        return droppedATie;
    }

    int countLowest() {
        return (int) Arrays.stream(scores, 0, size).filter(this::isLowest).count();
    }

    /** The times of the edges kept, ending with those that have the lowest score. */
    long[] timesWithLowestLast() {
        long[] ordered = new long[size];
        int front = 0;
        int back = size;
        for (int i = 0; i < size; i++) {
            ordered[isLowest(scores[i]) ? --back : front++] = times[i];
        }
        return ordered;
    }

    private boolean isLowest(double score) {
        return Double.compare(score, scores[0]) == 0;
    }

    private void replaceLowest(double score, long time) {
        double evicted = scores[0];
        int order = Double.compare(score, evicted);
        if (order <= 0) {
            droppedATie |= order == 0;
            return;
        }
        int slot = 0;
        for (int child = 1; child < size; child = 2 * slot + 1) {
            int lower = child + 1 < size && Double.compare(scores[child + 1], scores[child]) < 0 ? child + 1 : child;
            if (Double.compare(scores[lower], score) >= 0) {
                break;
            }
            set(slot, scores[lower], times[lower]);
            slot = lower;
        }
        set(slot, score, time);
        droppedATie = isLowest(evicted);
    }

    private void raise(int free, double score, long time) {
        int slot = free;
        while (slot > 0 && Double.compare(score, scores[(slot - 1) / 2]) < 0) {
            int parent = (slot - 1) / 2;
            set(slot, scores[parent], times[parent]);
            slot = parent;
        }
        set(slot, score, time);
    }

    private void set(int slot, double score, long time) {
        scores[slot] = score;
        times[slot] = time;
    }
}
