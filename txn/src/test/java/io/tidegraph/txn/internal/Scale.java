package io.tidegraph.txn.internal;

import java.util.Locale;

/** The sizes of the reliability tests: quick by default, and long in the Maven profile {@code reliability}. */
final class Scale {
    static final String TAG = "reliability";
    static final long SEED = Long.getLong("tidegraph.seed", 20_240_229);

    private Scale() {}

    static int of(int quick, int full) {
        return isFull() ? full : quick;
    }

    static boolean isFull() {
        return Boolean.getBoolean("tidegraph.long");
    }

    static void report(Object store, String format, Object... figures) {
        System.out.println("[reliability] " + store + ": " + String.format(Locale.ROOT, format, figures));
    }
}
