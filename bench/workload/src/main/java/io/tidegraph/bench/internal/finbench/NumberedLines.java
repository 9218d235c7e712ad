package io.tidegraph.bench.internal.finbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads the lines of UTF-8 text that are not blank. It decodes line by line, unlike a {@link BufferedReader}, so that a
 * bad byte is reported at its own line and only after the lines before it.
 */
final class NumberedLines implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAX_LINE_BYTES = 1 << 26;
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final InputStream in;
    private final String source;
    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private byte[] buffer = new byte[BUFFER_BYTES];
    private int start;
    private int end;
    private boolean drained;
    private long number;

    NumberedLines(InputStream in, String source) {
        this.in = in;
        this.source = source;
    }

    static NumberedLines of(Path file) {
        try {
            return new NumberedLines(Files.newInputStream(file), file.toString());
        } catch (IOException failure) {
            throw WorkloadException.cannot("read", file, failure);
        }
    }

    /** The next line without its ending, or null at the end. It never waits for input beyond that line. */
    @Nullable
    String next() {
        String line = nextEvenIfBlank();
        while (line != null && line.isBlank()) {
            line = nextEvenIfBlank();
        }
        return line;
    }

    /** An error in the line last returned. */
    WorkloadException error(String problem) {
        return new WorkloadException(locate(problem));
    }

    WorkloadException error(RuntimeException cause) {
        return new WorkloadException(locate(String.valueOf(cause.getMessage())), cause);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException failure) {
            throw WorkloadException.cannot("close", source, failure);
        }
    }

    String locate(String problem) {
        return source + ", line " + number + ": " + problem;
    }

    private @Nullable String nextEvenIfBlank() {
        number++;
        int length = 0;
        while ((start + length < end || fill()) && buffer[start + length] != '\n') {
            length++;
        }
        if (start == end) {
            return null;
        }
        int first = start;
        start = Math.min(end, start + length + 1);
        if (length > 0 && buffer[first + length - 1] == '\r') {
            length--;
        }
        try {
            String line = decoder.decode(ByteBuffer.wrap(buffer, first, length)).toString();
            return number == 1 && line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line;
        } catch (CharacterCodingException malformed) {
            throw error("the text is not valid UTF-8");
        }
    }

    private boolean fill() {
        if (drained) {
            return false;
        }
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        if (end == buffer.length) {
            if (end >= MAX_LINE_BYTES) {
                throw error("the line is longer than " + (MAX_LINE_BYTES >> 20) + " MB");
            }
            buffer = Arrays.copyOf(buffer, 2 * end);
        }
        try {
            int read = in.read(buffer, end, buffer.length - end);
            drained = read < 0;
            end += Math.max(read, 0);
            return !drained;
        } catch (IOException failure) {
            throw WorkloadException.cannot("read", source, failure);
        }
    }
}
