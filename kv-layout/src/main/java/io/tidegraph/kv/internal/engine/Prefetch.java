package io.tidegraph.kv.internal.engine;

/**
 * Java has no prefetch instruction. But reads that do not depend on each other wait for memory together, so a loop of
 * plain reads serves as one, if the compiler cannot drop them.
 */
public final class Prefetch {
    /** Threads seldom write the field, and so do not contend for it. */
    private static final long RARE = 0x5bd1e9955bd1e995L;

    @SuppressWarnings("UnusedVariable")
    private static long kept;

    private Prefetch() {}

    /** Makes the reads that gave a value count. */
    public static void keep(long value) {
        if (value == RARE) {
            kept = value;
        }
    }
}
