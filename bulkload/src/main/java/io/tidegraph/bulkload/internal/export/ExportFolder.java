package io.tidegraph.bulkload.internal.export;

import io.tidegraph.ElementType;
import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.StorageException;
import io.tidegraph.bulkload.internal.message.Words;
import io.tidegraph.bulkload.internal.sort.IdSet;
import io.tidegraph.bulkload.internal.sort.Scratch;
import io.tidegraph.bulkload.internal.sort.Sorter;
import io.tidegraph.internal.Sha256;
import io.tidegraph.kv.internal.engine.Disk;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** The folder that an export goes into. Unless it is kept, closing removes what was written. */
final class ExportFolder implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final long SORT_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 8);

    private final Path path;
    private final boolean existed;
    private final Scratch scratch;
    private final List<Path> files = new ArrayList<>();
    private boolean kept;

    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    ExportFolder(Path path) {
        this.path = path;
        this.existed = Files.exists(path);
        this.scratch = Scratch.within(path);
        if (existed && !Files.isDirectory(path)) {
            throw new StorageException("Cannot export to " + path + ": it is a file, and an export is a folder");
        }
        try {
            Disk.createDirectoriesSynced(path);
            try (Stream<Path> present = Files.list(path)) {
                if (present.findAny().isPresent()) {
                    throw new IOException("it is not empty");
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Writes a file durably, and returns its SHA-256. */
    String write(String name, Content content) {
        Path file = path.resolve(name);
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            files.add(file);
            MessageDigest digest = Sha256.newDigest();
            OutputStream out = new BufferedOutputStream(
                    new DigestOutputStream(Channels.newOutputStream(channel), digest), BUFFER_BYTES);
            content.writeTo(out);
            out.flush();
            channel.force(true);
            Disk.syncDirectory(path);
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** The ids of all elements of some types. Read in rising order, they are the oldest first. */
    IdSet ids(ReadTransaction tx, List<? extends ElementType> types) {
        IdSet ids = new IdSet(new Sorter(scratch, SORT_BYTES));
        for (ElementType type : types) {
            for (IdCursor cursor = tx.scan(type); cursor.next(); ) {
                ids.add(cursor.id());
            }
        }
        return ids;
    }

    void keep() {
        kept = true;
    }

    @Override
    public void close() {
        scratch.close();
        try {
            for (Path file : kept ? List.<Path>of() : files) {
                Files.delete(file);
            }
            if (!kept && !existed) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private StorageException failure(IOException cause) {
        return new StorageException("Cannot export to " + path + ": " + Words.reason(cause), cause);
    }
}
