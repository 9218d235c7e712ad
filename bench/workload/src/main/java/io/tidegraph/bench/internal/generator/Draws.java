package io.tidegraph.bench.internal.generator;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The random choices of one part of the generator. */
final class Draws {
    /** The time of an edge whose ends never coexist. */
    static final long NEVER = -1;

    private static final List<String> WORDS =
            List.of("rent", "invoice", "salary", "refund", "gift", "deposit", "fees", "travel", "goods", "repairs");

    private static final List<String> COMMENTS = WORDS.stream()
            .flatMap(first -> WORDS.stream().map(second -> first + " and " + second))
            .toList();

    /** The transfers of each hour of the day, per thousand. */
    private static final int[] RHYTHM = {
        20, 5, 5, 5, 5, 5, 10, 25, 260, 44, 44, 44, 44, 44, 44, 44, 44, 44, 44, 44, 44, 44, 44, 44
    };

    private static final int RHYTHM_TRIES = 4;

    private final SplittableRandom random;

    Draws(long seed) {
        this.random = new SplittableRandom(seed);
    }

    /** An independent sequence, which another thread can draw from. */
    Draws split() {
        return new Draws(random.nextLong());
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    long between(long from, long until) {
        return random.nextLong(from, until);
    }

    <T> T pick(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    /** From 1 to {@code max}, with 1 twice as likely as each other number. */
    int few(int max) {
        return Math.max(1, below(max + 1));
    }

    int from(PowerLaw law) {
        return law.quantile(random.nextDouble());
    }

    /** Different numbers below {@code bound}, which must be at least {@code count}. */
    int[] distinct(int count, int bound) {
        return IntStream.generate(() -> below(bound)).distinct().limit(count).toArray();
    }

    /** From 1 to {@code cents}, in cents, as an amount. */
    BigDecimal amountUpTo(long cents) {
        return BigDecimal.valueOf(between(0, cents) + 1, 2);
    }

    /** A time from a minute after the younger end appears until the first of them ends, or {@link #NEVER}. */
    long timeShared(Entity one, Entity other) {
        return one.meets(other) ? between(one.firstWith(other), one.lastWith(other)) : NEVER;
    }

    /** As {@link #timeShared}, at an hour that follows the daily rhythm where the two lives allow it. */
    long bankingTimeShared(Entity one, Entity other) {
        long time = timeShared(one, other);
        for (int tries = RHYTHM_TRIES; time != NEVER && tries > 0; tries--) {
            long moved = time - time % Period.DAY + hour() * Period.HOUR + time % Period.HOUR;
            if (moved >= one.firstWith(other) && moved < one.lastWith(other)) {
                return moved;
            }
            time = timeShared(one, other);
        }
        return time;
    }

    String comment() {
        return pick(COMMENTS);
    }

    private int hour() {
        int hour = 0;
        for (int left = below(1000); left >= RHYTHM[hour]; hour++) {
            left -= RHYTHM[hour];
        }
        return hour;
    }
}
