package io.tidegraph.kv.internal.store;

import io.tidegraph.Engine;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.engine.lmdb.LmdbStore;
import io.tidegraph.kv.internal.engine.nativecode.NativeLibraries;
import io.tidegraph.kv.internal.engine.rocksdb.RocksStore;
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

    public static KvStore open(Engine engine, Path directory, EngineSettings settings) {
        load(engine);
        return engine == Engine.LMDB
                ? LmdbStore.open(directory, settings, LmdbStore.defaultMapBytes())
                : RocksStore.open(directory, settings);
    }
}
