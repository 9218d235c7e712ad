package io.tidegraph.bulkload.internal.csv;

import io.tidegraph.bulkload.internal.message.InputException;
import io.tidegraph.bulkload.internal.message.Words;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.tukaani.xz.XZInputStream;

/**
 * A file that can be read any number of times.
 *
 * @param name what messages and provenance call it
 */
public record InputFile(String name, Path path) {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int XZ_MEMORY_LIMIT_KIB = 128 << 10;
    private static final byte[] GZIP = {0x1f, (byte) 0x8b};
    private static final byte[] XZ = {(byte) 0xfd, '7', 'z', 'X', 'Z', 0};
    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] OLD_EXCEL = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};

    /** The size on disk. */
    public long size() {
        try {
            return Files.size(path);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The contents, unpacked if their first bytes say gzip or xz. {@code onRead} is told of bytes read from disk. */
    public InputStream open(LongConsumer onRead) throws IOException {
        InputStream counted = new ProxyInputStream(Files.newInputStream(path)) {
            @Override
            protected void afterRead(int count) {
                onRead.accept(Math.max(count, 0));
            }
        };
        InputStream in = new BufferedInputStream(counted, BUFFER_BYTES);
        try {
            byte[] start = peek(in, XZ.length);
            if (startsWith(start, ZIP) || startsWith(start, OLD_EXCEL)) {
                throw new IOException("it is a zip archive or a workbook; unpack it, or save the sheet as CSV");
            }
            if (startsWith(start, GZIP)) {
                return new GZIPInputStream(in, BUFFER_BYTES);
            }
            return startsWith(start, XZ) ? new XZInputStream(in, XZ_MEMORY_LIMIT_KIB) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    public InputException unreadable(IOException cause) {
        return new InputException("Cannot read " + name + ": " + Words.reason(cause), cause);
    }

    static byte[] peek(InputStream markable, int count) throws IOException {
        markable.mark(count);
        byte[] start = markable.readNBytes(count);
        markable.reset();
        return start;
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }
}
