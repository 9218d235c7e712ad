package io.tidegraph.bench.internal.generator;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;

/** The random choices of one part of the generator. */
final class Draws {
    /** The time of an edge whose ends never coexist. */
    static final long NEVER = -1;

    private static final List<String> WORDS =
            List.of("rent", "invoice", "salary", "refund", "gift", "deposit", "fees", "travel", "goods", "repairs");

    private final SplittableRandom random;

    Draws(long seed) {
        this.random = new SplittableRandom(seed);
    }

    /** An independent sequence, so that a change to one part leaves the others' choices alone. */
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

    int powerLaw(double exponent, int cap) {
        double base = 1 + random.nextDouble() * (StrictMath.pow(cap, 1 - exponent) - 1);
        return (int) StrictMath.pow(base, 1 / (1 - exponent));
    }

    /** A positive amount with cents. */
    BigDecimal amountBelow(long limit) {
        return BigDecimal.valueOf(between(1, 100 * limit), 2);
    }

    /** A time from a minute after the younger end appears until the first of them ends, or {@link #NEVER}. */
    long timeShared(Entity one, Entity other) {
        long from = Math.max(one.created(), other.created()) + Period.MINUTE;
        long until = Math.min(one.ended(), other.ended());
        return from < until ? between(from, until) : NEVER;
    }

    String comment() {
        return pick(WORDS) + " and " + pick(WORDS);
    }
}
