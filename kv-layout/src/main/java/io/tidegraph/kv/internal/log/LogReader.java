package io.tidegraph.kv.internal.log;

import io.tidegraph.StorageException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Reads a log back. It looks for frames everywhere, and follows their versions. Bytes that are no frame are harmless if
 * nothing follows them, since a torn write was never acknowledged. If a later frame lacks its base, that is damage.
 */
public final class LogReader {
    private static final int WINDOW_BYTES = 1 << 20;

    /** Takes the commits of one frame. */
    public interface Replay {
        void apply(byte[] commits, long lastVersion);
    }

    private final Replay replay;
    private final CRC32C checksum = new CRC32C();
    private final ByteBuffer window = ByteBuffer.allocate(WINDOW_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long windowStart;
    private long version;
    private long lastSeenVersion;

    private LogReader(long version, Replay replay) {
        this.version = version;
        this.replay = replay;
        lastSeenVersion = version;
    }

    /**
     * Replays the frames that follow {@code version} without a gap.
     *
     * @return the highest version of any sound frame, which is above the last that was replayed if there is a gap
     */
    public static long replay(Path store, long version, Replay replay) {
        List<Path> segments = Segment.allIn(store.resolve(Log.FOLDER));
        if (segments.isEmpty()) {
            return version;
        }
        LogReader reader = new LogReader(version, replay);
        for (Path segment : segments) {
            try (RandomAccessFile file = new RandomAccessFile(segment.toFile(), "r")) {
                reader.read(file, Segment.saltOf(segment));
            } catch (IOException e) {
                throw new StorageException("Cannot read " + segment + ": " + e.getMessage(), e);
            }
        }
        return reader.lastSeenVersion;
    }

    private void read(RandomAccessFile file, long salt) throws IOException {
        long end = file.length();
        windowStart = 0;
        window.limit(0);
        for (long offset = 0; offset + Frame.HEADER_BYTES <= end; ) {
            if (offset + Frame.HEADER_BYTES > windowStart + window.limit()) {
                windowStart = offset;
                window.limit((int) Math.min(WINDOW_BYTES, end - offset));
                file.seek(offset);
                file.readFully(window.array(), 0, window.limit());
            }
            boolean sealed = window.getLong((int) (offset - windowStart)) == salt + offset;
            offset += sealed ? readFrame(file, offset, end) : Frame.ALIGNMENT;
        }
    }

    /** Returns how far to move on. */
    private int readFrame(RandomAccessFile file, long offset, long end) throws IOException {
        int at = (int) (offset - windowStart);
        int length = window.getInt(at + Frame.LENGTH);
        if (length < 0 || offset + Frame.HEADER_BYTES + length > end) {
            return Frame.ALIGNMENT;
        }
        byte[] header = Arrays.copyOfRange(window.array(), at, at + Frame.HEADER_BYTES);
        byte[] commits = new byte[length];
        if (length <= window.limit() - at - Frame.HEADER_BYTES) {
            window.get(at + Frame.HEADER_BYTES, commits);
        } else {
            file.seek(offset + Frame.HEADER_BYTES);
            file.readFully(commits);
        }
        if (Frame.checksumOf(checksum, header, commits, 0, length) != window.getInt(at + Frame.CHECKSUM)) {
            return Frame.ALIGNMENT;
        }
        long lastVersion = window.getLong(at + Frame.LAST_VERSION);
        lastSeenVersion = Math.max(lastSeenVersion, lastVersion);
        if (window.getLong(at + Frame.BASE_VERSION) == version) {
            replay.apply(commits, lastVersion);
            version = lastVersion;
        }
        return Frame.bytesFor(length);
    }
}
