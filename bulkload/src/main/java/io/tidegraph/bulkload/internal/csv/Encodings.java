package io.tidegraph.bulkload.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a file's encoding and turns its bytes into UTF-8, the only encoding that the parser knows. */
public final class Encodings {
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private static final byte[] UTF_8_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};
    private static final int SAMPLE_BYTES = 512;

    private Encodings() {}

    /** The encoding that a byte order mark or the zero bytes of UTF-16 give away; null if only the whole can tell. */
    static @Nullable Charset evident(InputStream in) throws IOException {
        byte[] start = in.readNBytes(SAMPLE_BYTES);
        if (InputFile.startsWith(start, UTF_8_MARK)) {
            return UTF_8;
        }
        if (InputFile.startsWith(start, new byte[] {-1, -2, 0, 0})) {
            return Charset.forName("UTF-32LE");
        }
        if (InputFile.startsWith(start, new byte[] {-1, -2}) || InputFile.startsWith(start, new byte[] {-2, -1})) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) * 8 > start.length) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return null;
    }

    /** The text as UTF-8 without a byte order mark. Bytes of an unknown encoding pass as they are. */
    static InputStream asUtf8(InputStream in, @Nullable Charset encoding) throws IOException {
        boolean asIs = encoding == null || encoding.equals(UTF_8);
        InputStream text = new BufferedInputStream(asIs ? in : new Transcoder(in, requireNonNull(encoding)));
        if (Arrays.equals(InputFile.peek(text, UTF_8_MARK.length), UTF_8_MARK)) {
            text.skipNBytes(UTF_8_MARK.length);
        }
        return text;
    }

    static boolean isUtf8(byte[] bytes, int from, int to) {
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
