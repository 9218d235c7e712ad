package io.tidegraph.txn.internal.read;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.TimeOrder;
import io.tidegraph.kv.internal.schema.StoredEdgeType;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a long window of one run on all cores, for a read-only transaction. The threads take slices of time in turn. */
final class ParallelScan {
    /** Many, because edges are not spread evenly over time; a slice costs a seek. */
    private static final int SLICES_PER_THREAD = 32;

    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    private final StoreReader reader;
    private final StoredEdgeType type;
    private final Direction direction;
    private final long vertex;
    private final long firstTime;
    private final long lastTime;
    private final AtomicInteger nextSlice = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** The times from {@code from}, inclusive, until {@code until}, exclusive. */
    record Span(long from, long until) {}

    /** The span must hold an edge. */
    ParallelScan(StoreReader reader, StoredEdgeType type, Direction direction, long vertex, Span span) {
        this.reader = reader;
        this.type = type;
        this.direction = direction;
        this.vertex = vertex;
        firstTime = outermost(span, TimeOrder.OLDEST_FIRST);
        lastTime = outermost(span, TimeOrder.NEWEST_FIRST);
    }

    static boolean hasCoresToSpare() {
        return THREADS > 1;
    }

    <S> List<S> collect(S first, Supplier<S> newState, BiConsumer<S, EdgeCursor> visitor) {
        List<S> states = new ArrayList<>();
        List<StoreReader> branches = new ArrayList<>();
        for (int thread = 0; thread < THREADS; thread++) {
            states.add(first);
            branches.add(reader.branch());
        }
        // The caller takes part, so a busy pool only makes this slower. A thread makes its own state, apart in memory.
        IntStream.range(0, THREADS)
                .parallel()
                .forEach(thread -> guarded(() -> {
                    states.set(thread, thread == 0 ? first : newState.get());
                    read(branches.get(thread), states.get(thread), visitor);
                }));
        branches.forEach(StoreReader::end);
        reader.meter.join(branches.stream().map(branch -> branch.meter).toList());
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        } else if (failure.get() instanceof Error error) {
            throw error;
        }
        return states;
    }

    /** Holds a failure back until all threads have stopped, so that none outlives the call. */
    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }

    private <S> void read(StoreReader branch, S state, BiConsumer<S, EdgeCursor> visitor) {
        RunCursor cursor = new RunCursor(branch, type, direction);
        // Unsigned, since two times can be further apart than a long holds.
        long distance = lastTime - firstTime;
        long width = Long.divideUnsigned(distance, (long) THREADS * SLICES_PER_THREAD) + 1;
        long lastSlice = Long.divideUnsigned(distance, width);
        for (int slice = nextSlice.getAndIncrement();
                slice <= lastSlice && failure.get() == null;
                slice = nextSlice.getAndIncrement()) {
            long from = firstTime + slice * width;
            cursor.open(vertex, from, slice == lastSlice ? lastTime + 1 : from + width);
            while (cursor.next()) {
                visitor.accept(state, cursor);
            }
        }
    }

    private long outermost(Span span, TimeOrder order) {
        RunCursor cursor = new RunCursor(new StoreReader(reader.shared, reader.view, null), type, direction);
        cursor.order(order).limit(1).open(vertex, span.from(), span.until()).next();
        return cursor.time();
    }
}
