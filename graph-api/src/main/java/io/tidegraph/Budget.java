package io.tidegraph;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Limits on the work of a query. Immutable: each {@code with} method returns a changed copy. */
public final class Budget {
    /** No limit on anything; the start for a budget of your own. */
    public static final Budget UNLIMITED = new Budget(null, Long.MAX_VALUE, Long.MAX_VALUE, null);

    private final @Nullable Duration time;
    private final long maxEdges;
    private final long maxMemoryBytes;
    private final @Nullable SharedMemory sharedMemory;

    private Budget(@Nullable Duration time, long maxEdges, long maxMemoryBytes, @Nullable SharedMemory sharedMemory) {
        this.sharedMemory = sharedMemory;
        this.time = time;
        this.maxEdges = maxEdges;
        this.maxMemoryBytes = maxMemoryBytes;
    }

    /**
     * Limits the time on the clock, from when the budget is put in force.
     *
     * @throws IllegalArgumentException if it is negative
     */
    public Budget withTime(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("A time budget cannot be negative, but is " + limit);
        }
        return new Budget(limit, maxEdges, maxMemoryBytes, sharedMemory);
    }

    /**
     * Limits the edges that cursors fetch. They fetch a window's edges a block at a time.
     *
     * @throws IllegalArgumentException if it is negative
     */
    public Budget withMaxEdges(long limit) {
        return new Budget(time, Checks.notNegative(limit, "An edge budget"), maxMemoryBytes, sharedMemory);
    }

    /**
     * Limits the working memory that a query reserves through its {@link Meter}.
     *
     * @throws IllegalArgumentException if it is negative
     */
    public Budget withMaxMemoryBytes(long limit) {
        return new Budget(time, maxEdges, Checks.notNegative(limit, "A memory budget"), sharedMemory);
    }

    /** Takes the working memory from {@code memory} as well, so that a limit can hold for many queries together. */
    public Budget withSharedMemory(SharedMemory memory) {
        return new Budget(time, maxEdges, maxMemoryBytes, Objects.requireNonNull(memory));
    }

    /** Empty if there is no limit. */
    public Optional<Duration> time() {
        return Optional.ofNullable(time);
    }

    /** {@code Long.MAX_VALUE} if there is no limit. */
    public long maxEdges() {
        return maxEdges;
    }

    /** {@code Long.MAX_VALUE} if there is no limit. */
    public long maxMemoryBytes() {
        return maxMemoryBytes;
    }

    /** Empty if the query draws on none. */
    public Optional<SharedMemory> sharedMemory() {
        return Optional.ofNullable(sharedMemory);
    }
}
