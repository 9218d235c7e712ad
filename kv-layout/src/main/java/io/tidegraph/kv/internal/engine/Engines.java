package io.tidegraph.kv.internal.engine;

import io.tidegraph.Engine;
import java.nio.file.Path;

/** Opens an engine, loading only that one's classes and native library. */
public final class Engines {
    private Engines() {}

    public static KvStore open(Engine engine, Path directory, EngineSettings settings) {
        if (engine == Engine.LMDB) {
            NativeLibraries.loadLmdb();
            return LmdbStore.open(directory, settings, LmdbStore.defaultMapBytes());
        }
        NativeLibraries.loadRocksDb();
        return RocksStore.open(directory, settings);
    }
}
