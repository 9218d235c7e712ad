package io.tidegraph.bulkload.internal.value;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Counts which of a few rival readings fit the values of a column. */
final class Votes<C> {
    private final List<C> candidates;
    private final long[] fitting;
    private final @Nullable Sighting[] firstMisfit;
    private long values;
    private @Nullable Sighting disputed;

    Votes(List<C> candidates) {
        this.candidates = candidates;
        this.fitting = new long[candidates.size()];
        this.firstMisfit = new Sighting[candidates.size()];
    }

    /** Reads a text in every way. Returns one of the results, or null, without a vote, if no way fits. */
    <V> @Nullable V cast(Sighting seen, BiFunction<String, C, @Nullable V> reader) {
        V result = null;
        int fits = 0;
        for (int i = 0; i < fitting.length; i++) {
            V reading = reader.apply(seen.text(), candidates.get(i));
            if (reading != null) {
                if (disputed == null && result != null && !result.equals(reading)) {
                    disputed = seen;
                }
                result = result == null ? reading : result;
                fits |= 1 << i;
            }
        }
        for (int i = 0; result != null && i < fitting.length; i++) {
            if ((fits & 1 << i) != 0) {
                fitting[i]++;
            } else if (firstMisfit[i] == null) {
                firstMisfit[i] = seen;
            }
        }
        values += result == null ? 0 : 1;
        return result;
    }

    /** Adds the votes of later rows. If this has one candidate, it takes only the votes for that. */
    void add(Votes<C> later) {
        if (candidates.size() == 1) {
            long votes = later.fitting[later.candidates.indexOf(candidates.get(0))];
            values += votes;
            fitting[0] += votes;
            return;
        }
        values += later.values;
        disputed = disputed == null ? later.disputed : disputed;
        for (int i = 0; i < fitting.length; i++) {
            fitting[i] += later.fitting[i];
            firstMisfit[i] = firstMisfit[i] == null ? later.firstMisfit[i] : firstMisfit[i];
        }
    }

    /** A value that this reading does not fit, if another fits more of them; else null. */
    @Nullable
    Sighting against(@Nullable C reading) {
        int index = reading == null ? -1 : candidates.indexOf(reading);
        return index >= 0 && fitting[best()] > fitting[index] ? firstMisfit[index] : null;
    }

    /** Whether no reading fits every value. */
    boolean isMixed() {
        return fitting[best()] < values;
    }

    /** A value whose meaning depends on a choice that the column does not settle; null if there is none. */
    @Nullable
    Sighting doubt() {
        return isMixed() || isTied() ? disputed : null;
    }

    /** A value that the likeliest reading does not fit. */
    @Nullable
    Sighting misfit() {
        return firstMisfit[best()];
    }

    /** The reading that fits most values; null if several fit them all. */
    @Nullable
    C winner() {
        return isTied() && !isMixed() ? null : candidates.get(best());
    }

    private boolean isTied() {
        long most = fitting[best()];
        return Arrays.stream(fitting).filter(count -> count == most).count() > 1;
    }

    private int best() {
        int best = 0;
        for (int i = 1; i < fitting.length; i++) {
            best = fitting[i] > fitting[best] ? i : best;
        }
        return best;
    }
}
