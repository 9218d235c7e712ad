package io.tidegraph.bench.internal.systems;

import io.tidegraph.Engine;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** The systems that the benchmark knows. */
public final class Contenders {
    /** In the order in which they are trusted: answers are compared with those of the first that gives any. */
    public static final List<String> NAMES =
            List.of("tidegraph-lmdb", "tidegraph-rocksdb", "neo4j", "arrays", "duckdb");

    private Contenders() {}

    /** {@code imported} gives a system's store, importing it if need be. */
    public static List<Contender> all(Site site, Function<Contender, Path> imported) {
        TidegraphContender lmdb = new TidegraphContender(site, Engine.LMDB);
        return List.of(
                lmdb,
                new TidegraphContender(site, Engine.ROCKSDB),
                new Neo4jContender(site, () -> imported.apply(lmdb)),
                new ArraysContender(lmdb),
                new DuckDbContender(site));
    }
}
