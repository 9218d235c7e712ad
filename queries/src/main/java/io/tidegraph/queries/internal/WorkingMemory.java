package io.tidegraph.queries.internal;

import io.tidegraph.LimitException;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import java.util.Arrays;

/** One query's account with its transaction's {@link Meter}. Closing it gives everything back. */
public final class WorkingMemory implements AutoCloseable {
    /** The meter hears of memory in steps of at least this size, so that a small query never calls it. */
    private static final long STEP_BYTES = 1024;

    private static final int MAX_ARRAY_LENGTH = 1 << 30;

    private final Meter meter;
    private long reported;
    private long unreported;

    public WorkingMemory(ReadTransaction tx) {
        this.meter = tx.meter();
    }

    /** Counts memory that is about to be allocated. */
    public void reserve(long bytes) {
        unreported += bytes;
        if (unreported >= STEP_BYTES) {
            meter.reserve(unreported);
            reported += unreported;
            unreported = 0;
        }
    }

    /** A copy of {@code array} that is twice as long. */
    public long[] grow(long[] array) {
        return Arrays.copyOf(array, reserveDoubling(array.length));
    }

    /** A copy of {@code array} that is twice as long. */
    public double[] grow(double[] array) {
        return Arrays.copyOf(array, reserveDoubling(array.length));
    }

    private int reserveDoubling(int length) {
        if (length >= MAX_ARRAY_LENGTH / 2) {
            throw new LimitException("The query reaches more vertices than it can hold; narrow its window or hops");
        }
        reserve((long) length * Long.BYTES);
        return 2 * length;
    }

    @Override
    public void close() {
        if (reported > 0) {
            meter.release(reported);
        }
        reported = 0;
        unreported = 0;
    }
}
