package io.tidegraph.kv.internal.layer;

import io.tidegraph.kv.internal.page.Page;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells without a read that a table lacks a key, such as a new payment's id, at two bytes a key of one space. It is a
 * Bloom filter that has all of a key's bits in four neighbouring words, so that asking costs one access to memory.
 *
 * <p>It is not stored. Readers that looked in vain fill it, a page for every few of their misses. So it costs nothing
 * where no absent keys are asked for, and never much more than the misses themselves. Once filters are in
 * use, a new table's filter of index entries is made while the table is written.
 */
final class KeyFilter {
    private static final int BYTES_PER_KEY = 2;
    private static final int WORDS_PER_BLOCK = 4;
    private static final int BLOCK_BYTES = WORDS_PER_BLOCK * Long.BYTES;
    private static final int MISSES_BEFORE_FILLING = 64;
    private static final int MISSES_PER_PAGE = 2;
    private static final long MAX_BYTES = 1L << 32;

    /** The filter answers for the keys from {@code from} until {@code until}. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Filled(long[] words, byte[] from, byte[] until) {}

    private final FilterBudget budget;
    private final ReentrantLock filling = new ReentrantLock();

    /** It is replaced under the lock, after the bits of the keys that it adds are set. */
    private volatile @Nullable Filled filled;

    // Threads race on the count freely, and the lock guards the other two.
    private int misses = -MISSES_BEFORE_FILLING;
    private long grantedBytes;
    private boolean done;

    KeyFilter(FilterBudget budget) {
        this.budget = budget;
    }

    /** True only if the table has no entry for a key. */
    boolean excludes(byte[] key, long hash) {
        Filled known = filled;
        return known != null
                && lacks(known.words, hash)
                && key[0] == known.from[0]
                && (key[0] != known.until[0] || Arrays.compareUnsigned(key, known.until) < 0);
    }

    long touch(long hash) {
        Filled known = filled;
        return known == null ? 0 : known.words[blockOf(hash, known.words)];
    }

    /** Counts a read that found nothing, and now and then takes in the next page, which covers a given key. */
    void noteMiss(Table.Extent extent, Function<byte[], Page> pages) {
        if (++misses < MISSES_PER_PAGE || !filling.tryLock()) {
            return;
        }
        try {
            misses = 0;
            Filled known = filled != null || done ? filled : allocate(extent);
            if (known != null && !done && known.from[0] == extent.first()[0]) {
                Page page = pages.apply(known.until);
                for (long hash : page.keyHashes()) {
                    add(known.words, hash);
                }
                filled = new Filled(known.words, known.from, page.until());
                done = Arrays.compareUnsigned(page.until(), extent.last()) > 0;
            }
        } finally {
            filling.unlock();
        }
    }

    /**
     * Takes words that have the bits of a space's keys from {@code from} until {@code until}, if the budget has room for
     * them. The caller may go on to add later keys, and then offer them again.
     */
    void adopt(long[] words, byte[] from, byte[] until) {
        filling.lock();
        try {
            if (grantedBytes == 0 && !done) {
                long bytes = (long) words.length * Long.BYTES;
                grantedBytes = budget.take(bytes, bytes);
            }
            Filled known = filled;
            if (grantedBytes > 0 && (known == null || known.words == words)) {
                filled = new Filled(words, from, until);
                done = until[0] != from[0];
            }
        } finally {
            filling.unlock();
        }
    }

    static long bytesFor(long keys) {
        return Math.min(MAX_BYTES, (keys * BYTES_PER_KEY / BLOCK_BYTES + 1) * BLOCK_BYTES);
    }

    static void add(long[] words, long hash) {
        int block = blockOf(hash, words);
        long choices = HashCommon.mix(hash);
        for (int word = 0; word < WORDS_PER_BLOCK; word++) {
            words[block + word] |= bitsOf(choices, word);
        }
    }

    void retire() {
        filling.lock();
        try {
            done = true;
            filled = null;
            budget.giveBack(grantedBytes);
            grantedBytes = 0;
        } finally {
            filling.unlock();
        }
    }

    private @Nullable Filled allocate(Table.Extent extent) {
        if (grantedBytes == 0) {
            // Below a quarter of its proper size, a filter lets too many keys through to be worth asking.
            long wanted = bytesFor(extent.entries());
            grantedBytes = budget.take(wanted, Math.max(BLOCK_BYTES, wanted / 4));
        }
        if (grantedBytes > 0) {
            filled = new Filled(new long[(int) (grantedBytes / Long.BYTES)], extent.first(), extent.first());
        }
        return filled;
    }

    private static boolean lacks(long[] words, long hash) {
        int block = blockOf(hash, words);
        long choices = HashCommon.mix(hash);
        long missing = 0;
        for (int word = 0; word < WORDS_PER_BLOCK; word++) {
            missing |= bitsOf(choices, word) & ~words[block + word];
        }
        return missing != 0;
    }

    private static int blockOf(long hash, long[] words) {
        return (int) (((hash >>> Integer.SIZE) * (words.length / WORDS_PER_BLOCK)) >>> Integer.SIZE) * WORDS_PER_BLOCK;
    }

    /** Two bits of a word, each chosen by six bits. */
    private static long bitsOf(long choices, int word) {
        return 1L << (choices >>> (12 * word)) | 1L << (choices >>> (12 * word + 6));
    }
}
