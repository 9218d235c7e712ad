package io.tidegraph.txn.internal;

import io.tidegraph.Engine;
import java.util.Locale;

/** The sizes of the reliability tests: quick by default, and long in the Maven profile {@code reliability}. */
final class Scale {
    static final String TAG = "reliability";
    static final long SEED = Long.getLong("tidegraph.seed", 20_240_229);

    private Scale() {}

    static int of(int quick, int full) {
        return Boolean.getBoolean("tidegraph.long") ? full : quick;
    }

    static void report(Engine engine, String format, Object... figures) {
        System.out.println("[reliability] " + engine + ": " + String.format(Locale.ROOT, format, figures));
    }
}
