package io.tidegraph.kv.internal.engine;

import io.tidegraph.CorruptStoreException;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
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
        long expected = Math.max(TWO_ROOT_PAGES_BYTES, recordedLength(directory));
        if (data.length() < expected) {
            throw new CorruptStoreException("The store is damaged: " + data
                    + (data.exists() ? " has " + data.length() + " bytes of at least " + expected : " is missing"));
        }
    }

    static void recordLength(Path directory) {
        long length = directory.resolve(DATA).toFile().length();
        if (length == recordedLength(directory)) {
            return;
        }
        byte[] bytes = ByteBuffer.allocate(Long.BYTES).putLong(length).array();
        try (OutputStream out = new FileOutputStream(directory.resolve(LENGTH).toFile())) {
            out.write(Checksums.seal(new byte[0], bytes));
        } catch (IOException e) {
            // Only this guard is lost, and a full disk must not make closing fail.
        }
    }

    private static long recordedLength(Path directory) {
        try (InputStream in =
                new java.io.FileInputStream(directory.resolve(LENGTH).toFile())) {
            byte[] bytes = Checksums.unseal(new byte[0], in.readNBytes(Long.BYTES + Checksums.BYTES));
            return bytes.length == Long.BYTES ? ByteBuffer.wrap(bytes).getLong() : 0;
        } catch (IOException | CorruptStoreException e) {
            return 0;
        }
    }
}
