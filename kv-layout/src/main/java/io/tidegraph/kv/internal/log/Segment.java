package io.tidegraph.kv.internal.log;

import io.tidegraph.StorageException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One file of the log, open for writing. All its space is written before its first frame is, so that a sync has no more
 * to do than write that frame, and cannot meet a full disk. Its name is its number and its salt, {@code N-SALT}.
 */
final class Segment implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("(\\d{12})-([0-9a-f]{16})");

    final Path path;
    final long salt;
    final long bytes;

    /** That of its last commit. The log's monitor guards it. */
    long lastVersion;

    // An interrupt would close an ordinary channel, and callers' threads write and sync.
    private final RandomAccessFile file;
    private final AsynchronousFileChannel syncs;

    private long position;

    Segment(Path path) throws IOException {
        this.path = path;
        salt = saltOf(path);
        file = new RandomAccessFile(path.toFile(), "rw");
        try {
            bytes = file.length();
            syncs = AsynchronousFileChannel.open(path, StandardOpenOption.WRITE);
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    static Path newName(Path folder, long number) {
        return folder.resolve(String.format(
                Locale.ROOT, "%012d-%016x", number, ThreadLocalRandom.current().nextLong()));
    }

    /** The segments in a folder, oldest first. */
    static List<Path> allIn(Path folder) {
        String[] names = folder.toFile().list();
        if (names == null && Files.exists(folder)) {
            throw new StorageException("Cannot list the files of " + folder);
        }
        return Stream.of(names == null ? new String[0] : names)
                .filter(NAME.asMatchPredicate())
                .sorted()
                .map(folder::resolve)
                .toList();
    }

    static long numberOf(Path path) {
        return Long.parseLong(partOf(path, 1));
    }

    static long saltOf(Path path) {
        return Long.parseUnsignedLong(partOf(path, 2), 16);
    }

    void write(long offset, byte[] source, int start, int length) throws IOException {
        if (position != offset) {
            file.seek(offset);
        }
        position = -1;
        file.write(source, start, length);
        position = offset + length;
    }

    void sync() throws IOException {
        syncs.force(false);
    }

    @Override
    public void close() {
        try (file;
                syncs) {
            position = -1;
        } catch (IOException e) {
            // All that was acknowledged has been synced.
        }
    }

    private static String partOf(Path path, int group) {
        return NAME.matcher(String.valueOf(path.getFileName())).replaceFirst("$" + group);
    }
}
