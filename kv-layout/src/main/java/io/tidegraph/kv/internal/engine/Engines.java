package io.tidegraph.kv.internal.engine;

import io.tidegraph.Engine;
import io.tidegraph.StoreLockedException;
import java.nio.file.Path;

/** Opens an engine, loading only that one's classes and native library. */
public final class Engines {
    private Engines() {}

    /** Loads an engine's native library ahead of its first use, which takes a good part of a short command's time. */
    public static void load(Engine engine) {
        if (engine == Engine.LMDB) {
            NativeLibraries.loadLmdb();
        } else {
            NativeLibraries.loadRocksDb();
        }
    }

    /** What an engine throws in place of committing on top of another process's writes. */
    static StoreLockedException takenOver(Path directory) {
        return new StoreLockedException("Not committed: another process has written to the store in " + directory
                + ", or its files were moved or deleted, while it was open here; reopen it");
    }

    public static KvStore open(Engine engine, Path directory, EngineSettings settings) {
        load(engine);
        return engine == Engine.LMDB
                ? LmdbStore.open(directory, settings, LmdbStore.defaultMapBytes())
                : RocksStore.open(directory, settings);
    }
}
