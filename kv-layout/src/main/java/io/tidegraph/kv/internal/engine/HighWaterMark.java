package io.tidegraph.kv.internal.engine;

import io.tidegraph.CorruptStoreException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * A number in a file of its own that says how far something has got at least. It is only a guard: losing it loses no
 * data, so it is not synced, and a missing or damaged one counts as zero.
 */
public final class HighWaterMark {
    private static final byte[] NO_KEY = {};

    private HighWaterMark() {}

    public static long read(Path file) {
        try (InputStream in = new java.io.FileInputStream(file.toFile())) {
            byte[] bytes = Checksums.unseal(NO_KEY, in.readNBytes(Long.BYTES + Checksums.BYTES));
            return bytes.length == Long.BYTES ? ByteBuffer.wrap(bytes).getLong() : 0;
        } catch (IOException | CorruptStoreException e) {
            return 0;
        }
    }

    public static void raise(Path file, long mark) {
        if (mark <= read(file)) {
            return;
        }
        try (OutputStream out = new FileOutputStream(file.toFile())) {
            out.write(Checksums.seal(
                    NO_KEY, ByteBuffer.allocate(Long.BYTES).putLong(mark).array()));
        } catch (IOException e) {
            // A full disk must not make closing fail.
        }
    }
}
