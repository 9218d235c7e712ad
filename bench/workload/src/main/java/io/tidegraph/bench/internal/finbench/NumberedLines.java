package io.tidegraph.bench.internal.finbench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a workload's UTF-8 file that are not blank, and errors that name them. Each line is decoded on its own,
 * so that a bad byte is reported at its line, and only after the operations before it have run.
 */
final class NumberedLines implements AutoCloseable {
    private static final int MAX_LINE_MEGABYTES = 64;

    private final BufferedReader bytes;
    private final String source;
    private long number;
    private long lineBytes;

    NumberedLines(InputStream in, String source) {
        this.source = source;
        bytes = new BufferedReader(new InputStreamReader(in, ISO_8859_1) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                if (lineBytes >= MAX_LINE_MEGABYTES << 20) {
                    throw error("the line is longer than " + MAX_LINE_MEGABYTES + " MB");
                }
                int read = super.read(buffer, offset, length);
                lineBytes += read;
                return read;
            }
        });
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
        try {
            while (true) {
                number++;
                lineBytes = 0;
                String undecoded = bytes.readLine();
                if (undecoded == null) {
                    return null;
                }
                String line = UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(undecoded.getBytes(ISO_8859_1)))
                        .toString();
                line = number == 1 ? line.replaceFirst("^\uFEFF", "") : line;
                if (!line.isBlank()) {
                    return line;
                }
            }
        } catch (CharacterCodingException malformed) {
            throw error("the text is not valid UTF-8");
        } catch (IOException failure) {
            throw WorkloadException.cannot("read", source, failure);
        }
    }

    /** An error in the line last returned. */
    WorkloadException error(String problem) {
        return new WorkloadException(locate(problem));
    }

    WorkloadException error(RuntimeException cause) {
        return new WorkloadException(locate(String.valueOf(cause.getMessage())), cause);
    }

    String locate(String problem) {
        return source + ", line " + number + ": " + problem;
    }

    @Override
    public void close() {
        try {
            bytes.close();
        } catch (IOException failure) {
            throw WorkloadException.cannot("close", source, failure);
        }
    }
}
