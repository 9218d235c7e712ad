package io.tidegraph.bench.internal.payments;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;

/** The disk's limit for one client: a small write to a preallocated file, and a sync of its data alone. */
public final class BareSync {
    private static final int FILE_BYTES = 16 << 20;
    private static final int RECORD_BYTES = 128;

    private BareSync() {}

    /** The file must not exist, and is gone afterwards. */
    public static Timed measure(Path path, Duration length) throws IOException {
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            // Blocks that were only reserved would cost a write of metadata at their first use. Writing them page by
            // page keeps the kernel from caching them in larger units, which each sync would have to walk.
            ByteBuffer page = ByteBuffer.allocateDirect(4096);
            for (long position = 0; position < FILE_BYTES; position += page.capacity()) {
                write(file, page, position);
            }
            file.force(true);
            ByteBuffer record = ByteBuffer.allocateDirect(RECORD_BYTES);
            return Timed.repeat(length, call -> {
                try {
                    write(file, record.putLong(0, call + 1), call * RECORD_BYTES % FILE_BYTES);
                    file.force(false);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        } finally {
            Files.deleteIfExists(path);
        }
    }

    private static void write(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        for (bytes.clear(); bytes.hasRemaining(); ) {
            file.write(bytes, position + bytes.position());
        }
    }
}
