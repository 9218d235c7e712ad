package io.tidegraph;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a {@link Pipeline} runs. Immutable: each {@code with} method returns a changed copy. */
public final class PipelineOptions {
    private static final int DEFAULT_GROUP_SIZE = 4096;

    private final @Nullable String stream;
    private final boolean stopsAtFailure;
    private final int maxGroupSize;

    private PipelineOptions(@Nullable String stream, boolean stopsAtFailure, int maxGroupSize) {
        this.stream = stream;
        this.stopsAtFailure = stopsAtFailure;
        this.maxGroupSize = maxGroupSize;
    }

    /** Keeps no position, and stops at the first failure. */
    public static PipelineOptions defaults() {
        return new PipelineOptions(null, true, DEFAULT_GROUP_SIZE);
    }

    /** Names the stream whose position commits with each group, so that a consumer can resume exactly. */
    public PipelineOptions withStream(String name) {
        return new PipelineOptions(requireNonNull(name), stopsAtFailure, maxGroupSize);
    }

    /** Says whether a body that throws stops the pipeline, or fails alone. A failed commit always stops it. */
    public PipelineOptions withStopAtFailure(boolean stop) {
        return new PipelineOptions(stream, stop, maxGroupSize);
    }

    /**
     * Bounds the transactions that share one commit; 4,096 by default.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    public PipelineOptions withMaxGroupSize(int transactions) {
        Checks.positive(transactions, "The group size");
        return new PipelineOptions(stream, stopsAtFailure, transactions);
    }

    /** Empty unless {@link #withStream} named one. */
    public Optional<String> stream() {
        return Optional.ofNullable(stream);
    }

    /** See {@link #withStopAtFailure}. */
    public boolean stopsAtFailure() {
        return stopsAtFailure;
    }

    /** See {@link #withMaxGroupSize}. */
    public int maxGroupSize() {
        return maxGroupSize;
    }
}
