package io.tidegraph.queries.investigate.internal.cycles;

import io.tidegraph.BudgetExceededException;
import io.tidegraph.Meter;
import io.tidegraph.queries.internal.WorkingMemory;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The edges of a stretch of time, as they are read. When memory runs short it drops the latest and brings its horizon
 * forward, so it always holds all that it was given from before the horizon.
 */
final class EdgeBuffer {
    /** The memory that one edge takes here and in a {@link Timeline}. */
    private static final int EDGE_BYTES = 112;

    private static final int FIRST_CAPACITY = 64;
    private static final int MAX_CAPACITY = 1 << 29;
    private static final int MAX_EXPECTED = 1 << 18;
    private static final int SAMPLES = 1024;

    long[] times = {};
    long[] ids = {};
    long[] sources = {};
    long[] targets = {};
    int size;

    private final Meter meter;
    private final WorkingMemory memory;
    private final long leastHorizon;
    private long horizon;

    /** It gives up rather than bring the horizon below {@code leastHorizon}. */
    EdgeBuffer(Meter meter, WorkingMemory memory, long leastHorizon, long horizon) {
        this.meter = meter;
        this.memory = memory;
        this.leastHorizon = leastHorizon;
        this.horizon = horizon;
    }

    /** Whether the meter would grant so much more. */
    static boolean hasRoom(Meter meter, long bytes) {
        try {
            meter.reserve(bytes);
        } catch (BudgetExceededException refused) {
            return false;
        }
        meter.release(bytes);
        return true;
    }

    long horizon() {
        return horizon;
    }

    /** Makes room at once, if it can, which saves copying. */
    void expect(long edges) {
        grow((int) Math.min(MAX_EXPECTED, edges));
    }

    void add(long time, long id, long source, long target) {
        if (size == times.length && time < horizon && !grow(Math.max(FIRST_CAPACITY, size + size / 2))) {
            dropLatest();
        }
        if (time < horizon) {
            put(size++, time, id, source, target);
        }
    }

    /** Keeps the edges at the indexes that pass. */
    void retain(IntPredicate test) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            // Copying every edge is cheaper than a branch that cannot be predicted.
            put(kept, times[i], ids[i], sources[i], targets[i]);
            kept += test.test(i) ? 1 : 0;
        }
        size = kept;
    }

    private void put(int index, long time, long id, long source, long target) {
        times[index] = time;
        ids[index] = id;
        sources[index] = source;
        targets[index] = target;
    }

    /** Leaves about half as much as it holds to the workers and to ranking. */
    private boolean grow(int capacity) {
        long more = (long) (capacity - size) * EDGE_BYTES;
        long total = (long) capacity * EDGE_BYTES;
        if (capacity > FIRST_CAPACITY
                && (capacity > MAX_CAPACITY
                        || total > Runtime.getRuntime().maxMemory() / 3
                        || !hasRoom(meter, more + total / 2))) {
            return false;
        }
        memory.reserve(more);
        times = Arrays.copyOf(times, capacity);
        ids = Arrays.copyOf(ids, capacity);
        sources = Arrays.copyOf(sources, capacity);
        targets = Arrays.copyOf(targets, capacity);
        return true;
    }

    private void dropLatest() {
        long[] sample = new long[Math.min(size, SAMPLES)];
        Arrays.setAll(sample, i -> times[(int) ((long) i * size / sample.length)]);
        Arrays.sort(sample);
        horizon = Math.max(leastHorizon, sample[sample.length * 3 / 4]);
        retain(i -> times[i] < horizon);
        if (size == times.length) {
            throw new BudgetExceededException(
                    BudgetExceededException.Reason.MEMORY,
                    "The query gave up, since the edges of one span of `within` do not fit in its memory");
        }
    }
}
