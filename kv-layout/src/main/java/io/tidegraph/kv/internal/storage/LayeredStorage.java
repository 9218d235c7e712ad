package io.tidegraph.kv.internal.storage;

import static java.util.Objects.requireNonNull;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.HighWaterMark;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layer.FilterBudget;
import io.tidegraph.kv.internal.layer.LayerReaders;
import io.tidegraph.kv.internal.layer.LayerSettings;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.log.Log;
import io.tidegraph.kv.internal.log.LogReader;
import io.tidegraph.kv.internal.recent.CommitRecord;
import io.tidegraph.kv.internal.recent.Recent;
import io.tidegraph.kv.internal.runs.StoreSnapshot;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Format 2: a commit is a record in the {@link Log} and an addition to the {@link Recent} commits in memory. The {@link
 * Checkpointer} later writes those to the engine as a layer.
 */
public final class LayeredStorage implements Storage {
    private final KvStore engine;
    private final FilterBudget filters;
    private final Stack stack;
    private final long lastKnownVersion;

    /** Null if the store is only read. */
    private final @Nullable Checkpointer checkpointer;

    private LayeredStorage(KvStore engine, Path folder, StoreCodec codec, StorageOptions options, @Nullable Log log) {
        this.engine = engine;
        filters = new FilterBudget(options.filterBytes());
        LayerReaders readers = new LayerReaders(codec, filters);
        Foundation foundation = Foundation.of(engine, readers);
        Recent replayed = new Recent(foundation.layers.version());
        lastKnownVersion = LogReader.replay(folder, replayed.version(), replayed::replay);
        if (lastKnownVersion > replayed.version() && options.mode().refusesDamage()) {
            throw new CorruptStoreException(
                    "The store in " + folder.getParent() + " is damaged: its log reaches version " + lastKnownVersion
                            + ", but lacks the commit after version " + replayed.version());
        }
        stack = new Stack(foundation, replayed, codec, options.layers().recentBytes());
        if (log != null) {
            log.startAfter(replayed.version());
        }
        checkpointer = log == null ? null : new Checkpointer(engine, log, stack, readers, codec, options.layers());
    }

    /** Opens a store on its engine, which it closes in the end, and replays its log. Reading it writes nothing. */
    public static LayeredStorage open(
            KvStore engine,
            Path folder,
            StoreCodec codec,
            StorageOptions options,
            @Nullable HighWaterMark acknowledged) {
        LayerSettings sizes = options.layers();
        Log log = options.mode() == EngineSettings.Mode.WRITE
                ? new Log(folder, sizes.segmentBytes(), sizes.recentBytes(), requireNonNull(acknowledged))
                : null;
        try {
            return new LayeredStorage(engine, folder, codec, options, log);
        } catch (RuntimeException | Error e) {
            if (log != null) {
                log.close(-1);
            }
            throw e;
        }
    }

    /**
     * Starts the checkpoints. {@code onChange} is called after each step, when a new snapshot would hold less memory and
     * fewer of the engine's pages than an old one. It must not wait for a commit.
     */
    public void start(Runnable onChange) {
        writer().start(onChange);
    }

    /** Holds a writer up while checkpoints are behind. It comes before {@link #append}, and outside any lock. */
    public void awaitRoom() {
        stack.awaitRoom();
    }

    /**
     * Makes a commit a part of new snapshots, though not yet durable. One thread appends at a time. If it throws, nothing
     * has changed.
     */
    public void append(CommitRecord changes, long version, boolean freesSpace) {
        writer().append(changes, version, freesSpace);
    }

    /** See {@link Log#awaitDurable}. */
    public void awaitDurable(long version) {
        writer().log.awaitDurable(version);
    }

    public long durableVersion() {
        return writer().log.durableVersion();
    }

    /** Why the store takes no more writes, or null if it takes them. */
    public @Nullable Throwable stopCause() {
        return checkpointer == null ? null : checkpointer.stopCause();
    }

    @Override
    public StoreSnapshot snapshot() {
        return stack.snapshot();
    }

    @Override
    public long roomBytes() {
        return engine.roomBytes();
    }

    @Override
    public void reclaimSpace() {
        writer().reclaimSpace();
    }

    @Override
    public long cachedBytes() {
        return filters.usedBytes();
    }

    @Override
    public long lastKnownVersion() {
        return Math.max(lastKnownVersion, stack.active().version());
    }

    @Override
    public void close() {
        try (engine) {
            if (checkpointer != null) {
                checkpointer.close();
            }
        }
    }

    private Checkpointer writer() {
        return requireNonNull(checkpointer, "The store is open for reading only");
    }
}
