package io.tidegraph.tools.internal.wire;

import io.tidegraph.tools.internal.status.Status;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Puts messages together from their chunks, however the bytes arrive. An end without a chunk before it is a keep-alive.
 *
 * <pre>
 * message := chunk+ 00 00
 * chunk   := size:u16 byte{size}     (big-endian, above 0)
 * </pre>
 */
public final class Chunks {
    private static final int KEPT_BYTES = 1 << 10;

    private final int maxBytes;
    private byte[] message = new byte[KEPT_BYTES];
    private int size;
    private int leftInChunk;
    private int highByte = -1;

    public Chunks(int maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Reads on until a message is whole, which it returns, or until {@code in} is empty. */
    public byte @Nullable [] next(ByteBuffer in) {
        while (in.hasRemaining()) {
            if (leftInChunk > 0) {
                append(in);
            } else if (highByte < 0) {
                highByte = in.get() & 0xFF;
            } else {
                leftInChunk = highByte << 8 | (in.get() & 0xFF);
                highByte = -1;
                if (leftInChunk > maxBytes - size) {
                    throw Status.TOO_LARGE.because("A message takes at most " + maxBytes + " bytes");
                } else if (leftInChunk == 0 && size > 0) {
                    return take();
                }
            }
        }
        return null;
    }

    /** The bytes that have come of an unfinished message. */
    public int size() {
        return size;
    }

    private void append(ByteBuffer in) {
        int count = Math.min(leftInChunk, in.remaining());
        if (size + count > message.length) {
            message = Arrays.copyOf(message, (int) Math.min(maxBytes, 2L * (size + count)));
        }
        in.get(message, size, count);
        size += count;
        leftInChunk -= count;
    }

    private byte[] take() {
        byte[] whole = Arrays.copyOf(message, size);
        size = 0;
        if (message.length > KEPT_BYTES) {
            message = new byte[KEPT_BYTES];
        }
        return whole;
    }
}
