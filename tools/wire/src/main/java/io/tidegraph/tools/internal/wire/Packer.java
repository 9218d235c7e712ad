package io.tidegraph.tools.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.LimitException;
import java.nio.ByteBuffer;

/** Writes PackStream, as chunked messages, into a buffer that grows. {@link Unpacker} has the grammar. */
public final class Packer {
    private static final int MAX_CHUNK = 0xFFFF;
    private static final int FIRST_BYTES = 1 << 10;
    private static final int KEPT_BYTES = 1 << 17;
    private static final int MAX_BYTES = 1 << 30;

    private ByteBuffer buffer = ByteBuffer.allocate(FIRST_BYTES);
    private int finished;

    /** Starts a message, in place of any that was left unfinished. */
    public void begin(int tag, int fields) {
        buffer.position(finished);
        room(2).putShort((short) 0);
        structure(tag, fields);
    }

    public void end() {
        int length = buffer.position() - finished - 2;
        if (length <= MAX_CHUNK) {
            buffer.putShort(finished, (short) length);
        } else {
            byte[] body = new byte[length];
            buffer.get(finished + 2, body).position(finished);
            for (int at = 0; at < length; at += MAX_CHUNK) {
                int count = Math.min(MAX_CHUNK, length - at);
                room(2 + count).putShort((short) count).put(body, at, count);
            }
        }
        finished = room(2).putShort((short) 0).position();
    }

    /** The bytes of the finished messages. */
    public int size() {
        return finished;
    }

    /** Hands over the finished messages. They are valid until the next one begins. */
    public ByteBuffer take() {
        ByteBuffer messages = buffer.slice(0, finished);
        finished = 0;
        if (buffer.capacity() > KEPT_BYTES) {
            buffer = ByteBuffer.allocate(FIRST_BYTES);
        }
        return messages;
    }

    void nothing() {
        marker(0xC0, 0);
    }

    void truth(boolean value) {
        marker(value ? 0xC3 : 0xC2, 0);
    }

    void integer(long value) {
        if (value >= -16 && value < 128) {
            marker((int) value, 0);
        } else if (value == (byte) value) {
            marker(0xC8, 1).put((byte) value);
        } else if (value == (short) value) {
            marker(0xC9, 2).putShort((short) value);
        } else if (value == (int) value) {
            marker(0xCA, 4).putInt((int) value);
        } else {
            marker(0xCB, 8).putLong(value);
        }
    }

    void real(double value) {
        marker(0xC1, 8).putDouble(value);
    }

    void text(String value) {
        byte[] bytes = value.getBytes(UTF_8);
        header(0x80, 0xD0, bytes.length);
        room(bytes.length).put(bytes);
    }

    void bytes(byte[] value) {
        sized(0xCC, value.length);
        room(value.length).put(value);
    }

    void list(int size) {
        header(0x90, 0xD4, size);
    }

    void map(int size) {
        header(0xA0, 0xD8, size);
    }

    void structure(int tag, int fields) {
        marker(0xB0 | fields, 1).put((byte) tag);
    }

    private void header(int tinyMarker, int firstMarker, int size) {
        if (size < 16) {
            marker(tinyMarker | size, 0);
        } else {
            sized(firstMarker, size);
        }
    }

    private void sized(int firstMarker, int size) {
        if (size <= 0xFF) {
            marker(firstMarker, 1).put((byte) size);
        } else if (size <= 0xFFFF) {
            marker(firstMarker + 1, 2).putShort((short) size);
        } else {
            marker(firstMarker + 2, 4).putInt(size);
        }
    }

    private ByteBuffer marker(int marker, int following) {
        return room(1 + following).put((byte) marker);
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            long needed = (long) buffer.position() + bytes;
            if (needed > MAX_BYTES) {
                throw new LimitException("A row takes at most " + MAX_BYTES + " bytes");
            }
            buffer = ByteBuffer.allocate((int) Math.min(MAX_BYTES, 2 * needed)).put(buffer.flip());
        }
        return buffer;
    }
}
