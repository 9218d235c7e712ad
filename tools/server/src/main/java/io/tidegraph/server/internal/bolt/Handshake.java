package io.tidegraph.server.internal.bolt;

import io.tidegraph.tools.internal.wire.Tags;
import java.nio.ByteBuffer;

/** The twenty bytes with which a client opens. A version is its major number times 256, plus its minor. */
final class Handshake {
    static final int NONE = 0;
    static final int V4_4 = 0x404;
    static final int V5_0 = 0x500;
    static final int V5_1 = 0x501;
    static final int V5_4 = 0x504;
    private static final int[] SPOKEN = {V5_4, 0x503, 0x502, V5_1, V5_0, V4_4, 0x403};

    private final ByteBuffer bytes = ByteBuffer.allocate(20);

    /** Takes what belongs to the handshake. Returns false if the client speaks something other than Bolt. */
    boolean read(ByteBuffer in) {
        while (in.hasRemaining() && bytes.hasRemaining()) {
            bytes.put(in.get());
        }
        return bytes.position() < Integer.BYTES || bytes.getInt(0) == Tags.MAGIC;
    }

    boolean isComplete() {
        return !bytes.hasRemaining();
    }

    /** Each of the four offers, the preferred first, is a version and how many minor versions below it also do. */
    int version() {
        for (int offer = Integer.BYTES; offer < bytes.capacity(); offer += Integer.BYTES) {
            int range = bytes.get(offer + 1) & 0xFF;
            int minor = bytes.get(offer + 2) & 0xFF;
            int major = bytes.get(offer + 3) & 0xFF;
            for (int version : SPOKEN) {
                if (version >> 8 == major && (version & 0xFF) <= minor && (version & 0xFF) >= minor - range) {
                    return version;
                }
            }
        }
        return NONE;
    }
}
