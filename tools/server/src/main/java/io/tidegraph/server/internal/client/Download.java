package io.tidegraph.server.internal.client;

import static java.util.Objects.requireNonNull;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.OpenMode;
import io.tidegraph.StorageException;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.store.StoreDirectory;
import io.tidegraph.server.internal.wire.Structure;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A backup as it arrives. It is gathered where a store is built, and one rename then makes it the store. */
final class Download implements AutoCloseable {
    private static final Pattern STORE_FILE = Pattern.compile("(store-\\d+)/((?:\\w[\\w.-]*/)*\\w[\\w.-]*)");

    private final StoreDirectory directory;
    private final Set<Path> written = new LinkedHashSet<>();
    private @Nullable Path folder;

    Download(Path target) {
        directory = StoreDirectory.lock(target, OpenMode.CREATE_IF_MISSING);
        if (StoreDirectory.holdsStore(target)) {
            directory.close();
            throw new StorageException(target + " already holds a store");
        }
    }

    void take(Structure record) throws IOException {
        Matcher name = STORE_FILE.matcher(record.text(0));
        byte[] piece = record.field(1, byte[].class);
        CRC32C checksum = new CRC32C();
        checksum.update(piece);
        if (!name.matches() || checksum.getValue() != record.integer(2)) {
            throw new CorruptStoreException("The backup was damaged on its way");
        }
        if (folder == null) {
            folder = directory.startBuilding();
        }
        Path file = folder.resolve(name.group(2));
        if (written.add(file)) {
            Files.createDirectories(file.getParent());
        }
        Files.write(file, piece, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    void publish() throws IOException {
        for (Path file : written) {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Disk.syncDirectory(requireNonNull(file.getParent()));
        }
        directory.publishBuilt();
    }

    @Override
    public void close() {
        directory.close();
    }
}
