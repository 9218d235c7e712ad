package io.tidegraph.bench.internal.payments;

import java.io.Serializable;
import java.time.Instant;

/**
 * An endless series of payments in rising time, each a function of the seed and its number. So every process can tell
 * what a store must hold, and the rate in the payments' own time stays the same however many follow.
 *
 * @param payments how many are imported; the later ones are paid
 * @param days the time that the imported ones span
 */
public record Population(long seed, long payments, int accounts, int days) implements Serializable {
    public static final long DAY = 86_400_000;
    public static final int MONTH_DAYS = 30;

    static final int HUB = 0;

    private static final long START = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();
    private static final int HUB_PERCENT = 5;
    private static final int MERCHANT_PERCENT = 25;
    private static final int MERCHANTS = 1000;
    private static final int MAX_CENTS = 100_000;
    private static final int ID_LENGTH = 17;
    private static final int ID_UNIQUE_LENGTH = 13;
    private static final int KEY_LENGTH = 12;
    private static final String DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    /** Each payment has this many random numbers, one for each of the purposes below. */
    private static final int DRAWS = 7;

    private static final int ID = 0;
    private static final int ID_REST = 1;
    private static final int PAYER = 2;
    private static final int KIND = 3;
    private static final int PAYEE = 4;
    private static final int TIME = 5;
    private static final int AMOUNT = 6;

    /** The same accounts at the same rate, with a history that is {@code times} as long. */
    public Population longer(int times) {
        return new Population(seed, payments * times, accounts, days * times);
    }

    public long paymentsPerDay() {
        return payments / days;
    }

    public Payment payment(long number) {
        return payment(number, payee(number));
    }

    Payment payment(long number, int payee) {
        return new Payment(id(number), key(payer(number)), key(payee), millis(number), cents(number));
    }

    /** Keys are scrambled, so that the hub and the merchants are no neighbours in any index. */
    public static String key(int account) {
        char[] key = new char[KEY_LENGTH];
        key[0] = 'A';
        key[1] = 'C';
        long digits = Integer.toUnsignedLong((account + 1) * 0x9e3779b1);
        for (int i = KEY_LENGTH - 1; i >= 2; i--, digits /= 10) {
            key[i] = (char) ('0' + digits % 10);
        }
        return new String(key);
    }

    /** Where the imported payments end. */
    long end() {
        return START + days * DAY;
    }

    int payer(long number) {
        return (int) below(accounts, number, PAYER);
    }

    /** A merchant's share falls with the inverse of its rank. */
    int payee(long number) {
        long kind = below(100, number, KIND);
        if (kind < HUB_PERCENT) {
            return HUB;
        } else if (kind < HUB_PERCENT + MERCHANT_PERCENT) {
            double share = (double) (draw(number, PAYEE) >>> 11) * 0x1p-53;
            return (int) StrictMath.pow(Math.min(MERCHANTS + 1, accounts), share);
        }
        return (int) below(accounts, number, PAYEE);
    }

    /** Where there are too few accounts to leave out all merchants, it is one of the upper half. */
    int ordinaryPayee(long number) {
        int first = Math.min(MERCHANTS + 1, accounts / 2);
        return first + (int) below(accounts - first, number, PAYEE);
    }

    /** Each payment falls somewhere in a slot of its own. */
    long millis(long number) {
        long slot = slot(number);
        return slot + below(Math.max(1, slot(number + 1) - slot), number, TIME);
    }

    long cents(long number) {
        return 1 + below(MAX_CENTS, number, AMOUNT);
    }

    /** SplitMix64's finalizer, which maps no two values to the same. */
    static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    /** Its first characters hold all 64 bits of a draw, so no two ids are equal. */
    private String id(long number) {
        char[] id = new char[ID_LENGTH];
        long bits = draw(number, ID);
        for (int i = 0; i < ID_LENGTH; i++, bits >>>= 5) {
            if (i == ID_UNIQUE_LENGTH) {
                bits = draw(number, ID_REST);
            }
            id[i] = DIGITS.charAt((int) (bits & 31));
        }
        return new String(id);
    }

    private long slot(long number) {
        return START + (long) ((double) number * (double) (days * DAY) / (double) payments);
    }

    private long below(long bound, long number, int purpose) {
        return (draw(number, purpose) >>> 1) % bound;
    }

    private long draw(long number, int purpose) {
        return mix(mix(seed) + (number * DRAWS + purpose) * GOLDEN_GAMMA);
    }
}
