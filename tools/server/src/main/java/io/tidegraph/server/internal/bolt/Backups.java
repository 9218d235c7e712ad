package io.tidegraph.server.internal.bolt;

import io.tidegraph.Graph;
import io.tidegraph.StorageException;
import io.tidegraph.kv.internal.seam.StoreFiles;
import io.tidegraph.tools.internal.status.Status;
import io.tidegraph.txn.internal.seam.Rights;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * Sends a backup to the client, which alone says where it goes. Each record is a file's path, a piece of it, and the
 * piece's checksum.
 */
public final class Backups {
    private static final int PIECE_BYTES = 60 << 10;

    private final Graph graph;
    private final Semaphore turn = new Semaphore(1);

    public Backups(Graph graph) {
        this.graph = graph;
    }

    void send(Rights rights, Outbox outbox, BooleanSupplier interrupted) {
        rights.requireAdmin("take a backup");
        if (!turn.tryAcquire()) {
            throw Status.UNAVAILABLE.because("Another backup is under way");
        }
        Path copy = null;
        try {
            copy = Files.createTempDirectory("tidegraph-backup");
            long version = graph.backup(copy);
            try (Stream<Path> files = Files.walk(copy)) {
                for (Path file : files.filter(Backups::isData).toList()) {
                    send(file, copy.relativize(file).toString().replace(File.separatorChar, '/'), outbox, interrupted);
                }
            }
            outbox.success(Map.of("version", version));
        } catch (IOException failure) {
            throw new StorageException("The server cannot make a copy in its temporary folder: " + failure, failure);
        } finally {
            if (copy != null) {
                StoreFiles.tryDeleteTree(copy);
            }
            turn.release();
        }
    }

    private static boolean isData(Path file) {
        return Files.isRegularFile(file) && !file.endsWith("tidegraph.lock");
    }

    private static void send(Path file, String name, Outbox outbox, BooleanSupplier interrupted) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] piece;
            do {
                if (interrupted.getAsBoolean()) {
                    throw Status.CANCELLED.because("The backup was cancelled");
                }
                piece = in.readNBytes(PIECE_BYTES);
                CRC32C checksum = new CRC32C();
                checksum.update(piece);
                outbox.record(List.of(name, piece, checksum.getValue()));
            } while (piece.length == PIECE_BYTES);
        }
    }
}
