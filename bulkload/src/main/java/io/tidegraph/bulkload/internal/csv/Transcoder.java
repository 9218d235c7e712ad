package io.tidegraph.bulkload.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;

/** Re-encodes a stream as UTF-8. What cannot be decoded becomes a byte that UTF-8 lacks, and so spoils its row only. */
final class Transcoder extends InputStream {
    private static final int BUFFER_SIZE = 1 << 15;
    private static final byte NEVER_IN_UTF_8 = (byte) 0xff;

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer undecoded = ByteBuffer.allocate(BUFFER_SIZE).flip();
    private final CharBuffer decoded = CharBuffer.allocate(BUFFER_SIZE * 2);
    private ByteBuffer ready = ByteBuffer.allocate(0);
    private boolean ended;

    Transcoder(InputStream in, Charset encoding) {
        this.in = in;
        this.decoder = encoding.newDecoder();
    }

    @Override
    public int read() throws IOException {
        return fill() ? ready.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, ready.remaining());
        ready.get(into, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        while (!ready.hasRemaining()) {
            if (ended && !undecoded.hasRemaining()) {
                return false;
            }
            undecoded.compact();
            byte[] more = in.readNBytes(undecoded.remaining());
            ended = undecoded.put(more).hasRemaining();
            CoderResult result = decoder.decode(undecoded.flip(), decoded.clear(), ended);
            byte[] text = decoded.flip().toString().getBytes(UTF_8);
            if (result.isError()) {
                undecoded.position(undecoded.position() + result.length());
                text = Arrays.copyOf(text, text.length + 1);
                text[text.length - 1] = NEVER_IN_UTF_8;
            }
            ready = ByteBuffer.wrap(text);
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
