package io.tidegraph.kv.internal.engine;

import io.tidegraph.CorruptStoreException;
import java.io.File;
import java.nio.file.Path;

/**
 * Guards against a data file that was cut short, as by an interrupted copy: reading its missing pages would kill the
 * process. The file never shrinks, so its length at the last close is a lower bound. LMDB's own page count is none,
 * since trailing free pages may never be written.
 */
final class LmdbFile {
    private static final String DATA = "data.mdb";
    private static final String LENGTH = "data.length";
    private static final long TWO_ROOT_PAGES_BYTES = 8192;

    private LmdbFile() {}

    static void requireWhole(Path directory) {
        File data = directory.resolve(DATA).toFile();
        long expected = Math.max(TWO_ROOT_PAGES_BYTES, HighWaterMark.read(directory.resolve(LENGTH)));
        if (data.length() < expected) {
            throw new CorruptStoreException("The store is damaged: " + data
                    + (data.exists() ? " has " + data.length() + " bytes of at least " + expected : " is missing"));
        }
    }

    static void recordLength(Path directory) {
        HighWaterMark.raise(
                directory.resolve(LENGTH), directory.resolve(DATA).toFile().length());
    }
}
