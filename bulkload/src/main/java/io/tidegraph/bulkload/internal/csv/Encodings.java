package io.tidegraph.bulkload.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's encoding and turns its bytes into UTF-8, the only encoding that the parser knows. It uses the deprecated
 * constructors of Commons IO, since an application may pin a version that lacks the builders.
 */
@SuppressWarnings("deprecation")
public final class Encodings {
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** Stands for bytes that are no text in their encoding. It is half of a surrogate pair, which no text has alone. */
    private static final String UNDECODABLE = "\uDC00";

    private static final int SAMPLE_BYTES = 512;

    private Encodings() {}

    /** The encoding that the start of a file gives away; null if only the whole can tell. */
    static @Nullable Charset evident(InputStream in) throws IOException {
        BOMInputStream marked = new BOMInputStream(
                in, ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE, ByteOrderMark.UTF_32LE);
        if (marked.hasBOM()) {
            return Charset.forName(marked.getBOMCharsetName());
        }
        // Databases export UTF-16 without a mark, and the digits of payments then make every other byte zero.
        // ICU4J's detector looks only at the first letters, and misses it where the header is Greek.
        byte[] start = marked.readNBytes(SAMPLE_BYTES);
        int lead = IntStream.range(0, start.length)
                .map(i -> start[i] != 0 ? 0 : i % 2 == 0 ? 1 : -1)
                .sum();
        if (Math.abs(lead) * 8 <= start.length) {
            return null;
        }
        return lead > 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    /** The text as UTF-8 without a byte order mark. Bytes of an unknown encoding pass as they are. */
    static InputStream asUtf8(InputStream in, @Nullable Charset encoding) throws IOException {
        InputStream text = in;
        if (encoding != null && !encoding.equals(UTF_8)) {
            CharsetDecoder decoder = encoding.newDecoder()
                    .replaceWith(UNDECODABLE)
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .onUnmappableCharacter(CodingErrorAction.REPLACE);
            text = new ReaderInputStream(new InputStreamReader(in, decoder), new SpoilingEncoder());
        }
        return new BufferedInputStream(new BOMInputStream(text));
    }

    static boolean isUtf8(byte[] bytes, int from, int to) {
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    /**
     * Writes {@link #UNDECODABLE} as a byte that UTF-8 lacks, so that it spoils its row and no other. The JDK's own
     * encoder accepts only valid text as a replacement, and a file could hold that text itself.
     */
    private static final class SpoilingEncoder extends CharsetEncoder {
        private final CharsetEncoder utf8 = UTF_8.newEncoder();

        SpoilingEncoder() {
            super(UTF_8, 1, 3, new byte[] {(byte) 0xff});
            onMalformedInput(CodingErrorAction.REPLACE);
        }

        @Override
        public boolean isLegalReplacement(byte[] replacement) {
            return true;
        }

        @Override
        protected CoderResult encodeLoop(CharBuffer in, ByteBuffer out) {
            return utf8.encode(in, out, false);
        }
    }
}
