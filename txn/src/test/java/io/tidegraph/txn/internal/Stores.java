package io.tidegraph.txn.internal;

import io.tidegraph.Engine;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.page.Page;
import io.tidegraph.kv.internal.store.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** The engines and formats that a test runs on, as arguments for it, and the files of such stores. */
final class Stores {
    static final String ALL = "io.tidegraph.txn.internal.Stores#all";

    /** For slow tests: at the quick size, format 1 runs on one engine only. */
    static final String SPREAD = "io.tidegraph.txn.internal.Stores#spread";

    private static final int TABLE_PREFIX_BYTES = 6;

    private Stores() {}

    static Stream<Arguments> all() {
        return Stream.of(Engine.values())
                .flatMap(engine -> Stream.of(Format.values()).map(format -> Arguments.of(engine, format)));
    }

    /** A copy of an idle store's files is what a kill would leave. */
    static Path copyAsKilled(Path live, Path target) throws IOException {
        Files.createDirectories(target);
        try (Stream<Path> files = Files.walk(live.resolve("store-1"))) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(live.relativize(file)));
            }
        }
        return target;
    }

    /** All the pages that the engine of a store in format 2 holds, whether or not a layer counts them. */
    static List<KeyValue> pages(KvStore engine) {
        List<KeyValue> pages = new ArrayList<>();
        try (KvSnapshot snapshot = engine.snapshot()) {
            KvScan scan = KvScan.ofPrefix(snapshot, new byte[] {1});
            for (KeyValue page = scan.next(); page != null; page = scan.next()) {
                pages.add(page);
            }
        }
        return pages;
    }

    static Page unpacked(KeyValue page) {
        return new Page(Arrays.copyOfRange(page.key(), TABLE_PREFIX_BYTES, page.key().length), page.value());
    }

    static Stream<Arguments> spread() {
        Engine chosen = Engine.values()[Math.floorMod(Scale.SEED, Engine.values().length)];
        return all().filter(store -> Scale.isFull() || store.get()[1] == Format.CURRENT || store.get()[0] == chosen);
    }
}
