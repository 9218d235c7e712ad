package io.tidegraph.bench.internal.acid;

/** What a test saw that must not happen. */
final class Anomaly extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Anomaly(String seen) {
        super(seen);
    }

    static void unless(boolean sound, String seen) {
        if (!sound) {
            throw new Anomaly(seen);
        }
    }

    static void unlessEqual(long found, long expected, String what) {
        unless(found == expected, "found " + found + " " + what + ", expected " + expected);
    }
}
