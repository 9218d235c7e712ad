package io.tidegraph.txn.internal.cache;

import io.tidegraph.kv.internal.value.OrderedCodec;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A key within one vertex type's key index, packed into words, so that the cache compares it without following a
 * pointer. Equal keys have equal words, and the keys of one index are all of one kind.
 */
public final class VertexKey {
    /** Text of up to this many characters is short enough to be stored whole in an index, whatever they are. */
    public static final int MAX_PLAIN_CHARS = 64;

    /** Keys of more bytes share this shape. The index does not hold them whole, and so the cache is never asked. */
    static final int MAX_BYTES = 255;

    private static final int ENCODED = 1 << 8;
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    final int indexId;

    /** The length in bytes, and whether they are an encoding rather than the key's own. */
    final int shape;

    final long[] words;
    private final long hash;

    private VertexKey(int indexId, int shape, long[] words) {
        this.indexId = indexId;
        this.shape = shape;
        this.words = words;
        long mixed = start(indexId, shape);
        for (long word : words) {
            mixed = mix(mixed, word);
        }
        hash = mixed;
    }

    /** Takes a canonical key. */
    public static VertexKey of(int indexId, Object key) {
        if (key instanceof Long whole) {
            return new VertexKey(indexId, Long.BYTES, new long[] {whole});
        }
        VertexKey plain = key instanceof String text ? ofPlainText(indexId, text) : null;
        if (plain != null) {
            return plain;
        }
        byte[] encoded = OrderedCodec.encodeKey(key);
        long[] words = new long[wordsFor(encoded.length)];
        for (int i = 0; i < encoded.length; i++) {
            words[i / Long.BYTES] |= (encoded[i] & 0xFFL) << (i * Byte.SIZE);
        }
        return new VertexKey(indexId, ENCODED | Math.min(encoded.length, MAX_BYTES), words);
    }

    /** The key of short text whose characters each fit a byte, as most keys are; null for other text. */
    public static @Nullable VertexKey ofPlainText(int indexId, String text) {
        int length = text.length();
        if (length > MAX_PLAIN_CHARS) {
            return null;
        }
        long[] words = new long[wordsFor(length)];
        int all = 0;
        for (int i = 0; i < length; i++) {
            char character = text.charAt(i);
            all |= character;
            words[i / Long.BYTES] |= (long) character << (i * Byte.SIZE);
        }
        return all > 0xFF ? null : new VertexKey(indexId, length, words);
    }

    /** The {@link #hash} of an integer key. */
    static long hashOf(int indexId, long key) {
        return mix(start(indexId, Long.BYTES), key);
    }

    /** The {@link #hash} of a key whose words are in a larger array. */
    static long hashOf(int indexId, int shape, long[] cells, int start) {
        long mixed = start(indexId, shape);
        for (int i = 0; i < wordsFor(shape & MAX_BYTES); i++) {
            mixed = mix(mixed, cells[start + i]);
        }
        return mixed;
    }

    public long hash() {
        return hash;
    }

    private static int wordsFor(int bytes) {
        return Math.max(1, (bytes + Long.BYTES - 1) / Long.BYTES);
    }

    private static long start(int indexId, int shape) {
        return SEED + ((long) indexId << Integer.SIZE | shape) * 0x9E3779B97F4A7C15L;
    }

    private static long mix(long hash, long word) {
        return HashCommon.murmurHash3(hash ^ word);
    }
}
