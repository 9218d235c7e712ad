package io.tidegraph.kv.internal.store;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.Engine;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.EngineSettings.Mode;
import io.tidegraph.kv.internal.engine.HighWaterMark;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layout.StoreState;
import java.nio.file.Path;

/**
 * One folder {@code store-N}: an engine's files, and a note of the last version that was acknowledged. Both engines
 * answer some damage by quietly opening an earlier state, and the note is how that is noticed.
 */
public final class Generation {
    private static final String VERSION = "version";

    private final Path folder;
    private final Engine engine;

    Generation(Path folder, Engine engine) {
        this.folder = folder;
        this.engine = engine;
    }

    /** The note, which a writer raises after each sync and before it acknowledges the commit. */
    public HighWaterMark acknowledgedVersion() {
        return new HighWaterMark(folder.resolve(VERSION));
    }

    /** Opens, for reading, the last whole state that a damaged store still has. */
    public KvStore openUntilDamage(long nativeBytes) {
        return Engines.open(engine, folder, new EngineSettings(Mode.READ_UNTIL_DAMAGE, nativeBytes));
    }

    /** The highest version that a damaged store shows any sign of having reached. */
    public long lastKnownVersion() {
        long noted = HighWaterMark.read(folder.resolve(VERSION));
        try (KvStore store = Engines.open(engine, folder, new EngineSettings(Mode.READ_PAST_DAMAGE, 0))) {
            return Math.max(noted, versionOf(store));
        } catch (CorruptStoreException e) {
            return noted;
        }
    }

    /** Opens the store, or throws if it is damaged or has lost an acknowledged commit. */
    public KvStore openWhole(Mode mode, long nativeBytes) {
        KvStore store = Engines.open(engine, folder, new EngineSettings(mode, nativeBytes));
        try {
            long noted = HighWaterMark.read(folder.resolve(VERSION));
            long found = versionOf(store);
            if (found < noted) {
                throw new CorruptStoreException("The store in " + folder.getParent() + " is damaged: it had reached"
                        + " version " + noted + ", but holds only version " + found);
            }
            return store;
        } catch (RuntimeException | Error e) {
            store.close();
            throw e;
        }
    }

    /** As {@link #openWhole}, but the error also names {@code recover} if that would help. */
    KvStore open(boolean readOnly, long nativeBytes) {
        try {
            if (!readOnly && engine == Engine.ROCKSDB) {
                // Opening for writing deletes the logs and tables that RocksDB cannot place, so it must come second.
                openWhole(Mode.READ, nativeBytes).close();
            }
            return openWhole(readOnly ? Mode.READ : Mode.WRITE, nativeBytes);
        } catch (CorruptStoreException damage) {
            throw withRemedy(damage);
        }
    }

    private CorruptStoreException withRemedy(CorruptStoreException damage) {
        long whole;
        try (KvStore store = openUntilDamage(0)) {
            whole = versionOf(store);
        } catch (CorruptStoreException beyondRecovery) {
            return damage;
        }
        long lost = lastKnownVersion() - whole;
        String dropped = lost > 0 ? "the " + lost + (lost == 1 ? " commit" : " commits") : "the damaged write";
        return new CorruptStoreException(
                damage.getMessage() + ". Restore a backup, or run 'tidegraph recover' (Graph.recover), which goes back"
                        + " to version " + whole + " and drops " + dropped + " after it",
                damage);
    }

    private static long versionOf(KvStore store) {
        try (KvSnapshot snapshot = store.snapshot()) {
            return StoreState.read(snapshot).version();
        }
    }
}
