package io.tidegraph.kv.internal.engine.rocksdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * RocksDB's list of its tables, where a power cut left a blank sector in the record that was being added. RocksDB refuses that,
 * although it takes the same file without the record. Nothing is deleted before such a record is synced, so it can go.
 */
final class TornManifest {
    private static final int SECTOR_BYTES = 512;

    // A record has a masked checksum of its kind and contents, a length and its kind, and does not cross a block's end.
    private static final int BLOCK_BYTES = 32 << 10;
    private static final int HEADER_BYTES = 7;
    private static final int CHECKSUM_MASK = 0xa282ead8;

    private final Path file;
    private final byte[] whole;

    private TornManifest(Path file, byte[] whole) {
        this.file = file;
        this.whole = whole;
    }

    /** Null if the folder's manifest is sound, or is damaged in another way. */
    static @Nullable TornManifest in(Path folder) throws IOException {
        String name = Files.readString(folder.resolve("CURRENT")).strip();
        if (!name.matches("MANIFEST-\\d+")) {
            return null;
        }
        byte[] bytes = Files.readAllBytes(folder.resolve(name));
        ByteBuffer numbers = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int start = 0; start + HEADER_BYTES <= bytes.length; ) {
            int end = Math.min(bytes.length, start + HEADER_BYTES + numbers.getChar(start + Integer.BYTES));
            CRC32C checksum = new CRC32C();
            checksum.update(bytes, start + HEADER_BYTES - 1, end - start - HEADER_BYTES + 1);
            if (Integer.rotateRight((int) checksum.getValue(), 15) + CHECKSUM_MASK != numbers.getInt(start)) {
                return hasBlankSector(bytes, start, end)
                        ? new TornManifest(folder.resolve(name), Arrays.copyOf(bytes, start))
                        : null;
            }
            int leftInBlock = BLOCK_BYTES - end % BLOCK_BYTES;
            start = leftInBlock < HEADER_BYTES ? end + leftInBlock : end;
        }
        return null;
    }

    void dropTornEnd() throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(whole.length).force(true);
        }
    }

    /** For a reader, which must write nothing to the store: fills an empty folder with the whole part, and links to all else. */
    void mirrorInto(Path mirror) throws IOException {
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(file.toAbsolutePath().getParent())) {
            for (Path original : files) {
                Path image = mirror.resolve(original.getFileName());
                if (original.getFileName().equals(file.getFileName())) {
                    Files.write(image, whole);
                } else {
                    Files.createSymbolicLink(image, original);
                }
            }
        }
    }

    private static boolean hasBlankSector(byte[] bytes, int start, int end) {
        return IntStream.rangeClosed(start / SECTOR_BYTES, (end - 1) / SECTOR_BYTES)
                .anyMatch(sector -> IntStream.range(
                                Math.max(start, sector * SECTOR_BYTES), Math.min(end, (sector + 1) * SECTOR_BYTES))
                        .allMatch(i -> bytes[i] == 0));
    }
}
