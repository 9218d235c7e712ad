package io.tidegraph.txn.internal.cache;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some of one index's keys, each with its vertex, side by side in one open-addressed array. So a lookup costs one miss of
 * the processor's cache. A slot is written once and later only marked as dead, which lets readers do without a lock.
 *
 * <pre>
 * slot := head since word{stride - 2}
 * head := 0 while the slot is free; else vertexPlusOne(53 bits) isTaken(1 bit) isDead(1 bit) shape(9 bits)
 * </pre>
 */
final class KeyShard {
    static final KeyShard EMPTY = new KeyShard(1, 3);

    private static final int SHAPE_MASK = (1 << 9) - 1;
    private static final int DEAD = 1 << 9;
    private static final int TAKEN = 1 << 10;
    private static final int VERTEX_SHIFT = 11;
    private static final int SINCE = 1;
    private static final int WORDS = 2;
    private static final int OVERHEAD_BYTES = 64;
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

    private final long[] cells;
    private final int stride;

    /** Which slots were used since the last sweep. Threads race on this freely: a lost mark costs one early eviction. */
    private final boolean[] marks;

    /** The slots that are not free. It changes under the cache's lock. */
    private int taken;

    private KeyShard(int slots, int stride) {
        this.stride = stride;
        cells = new long[slots * stride];
        marks = new boolean[slots];
    }

    /** The vertex of a key whose first word is given apart from the others, or {@link GraphCache#UNKNOWN}. */
    long find(long hash, int shape, long firstWord, long @Nullable [] words, long version) {
        int slot = slotOf(hash, shape, firstWord, words);
        if (slot < 0 || cells[slot * stride + SINCE] > version) {
            return GraphCache.UNKNOWN;
        }
        if (!marks[slot]) {
            marks[slot] = true;
        }
        return (cells[slot * stride] >>> VERTEX_SHIFT) - 1;
    }

    void remove(VertexKey key) {
        int slot = slotOf(key.hash(), key.shape, key.words[0], key.words);
        if (slot >= 0) {
            CELL.setRelease(cells, slot * stride, cells[slot * stride] | DEAD);
        }
    }

    boolean hasRoomFor(VertexKey key) {
        return taken < marks.length * 3 / 4 && WORDS + key.words.length <= stride;
    }

    /** Adds a key that the shard has room for and does not hold. */
    void put(VertexKey key, long vertex, long since) {
        int start = takeSlot(key.hash()) * stride;
        cells[start + SINCE] = since;
        System.arraycopy(key.words, 0, cells, start + WORDS, key.words.length);
        CELL.setRelease(cells, start, (vertex + 1) << VERTEX_SHIFT | TAKEN | key.shape);
    }

    /** A copy of the live keys with room for more, also of this many words. */
    KeyShard widened(int indexId, int words) {
        return copy(indexId, Math.max(stride, WORDS + words), false);
    }

    /** The shard without the keys that were not used since the last sweep. */
    KeyShard swept(int indexId) {
        int used = count(true);
        if (used < taken) {
            return used == 0 ? EMPTY : copy(indexId, stride, true);
        }
        Arrays.fill(marks, false);
        return this;
    }

    int weightBytes() {
        return equals(EMPTY) ? 0 : OVERHEAD_BYTES + cells.length * Long.BYTES + marks.length;
    }

    private int slotOf(long hash, int shape, long firstWord, long @Nullable [] words) {
        for (int slot = firstSlot(hash); ; slot = slot + 1 == marks.length ? 0 : slot + 1) {
            int start = slot * stride;
            long head = (long) CELL.getAcquire(cells, start);
            if (head == 0) {
                return -1;
            }
            if ((head & (SHAPE_MASK | DEAD)) == shape && cells[start + WORDS] == firstWord && hasRest(start, words)) {
                return slot;
            }
        }
    }

    private boolean hasRest(int start, long @Nullable [] words) {
        for (int i = 1; words != null && i < words.length; i++) {
            if (WORDS + i >= stride || cells[start + WORDS + i] != words[i]) {
                return false;
            }
        }
        return true;
    }

    private int firstSlot(long hash) {
        return (int) (((hash >>> Integer.SIZE) * marks.length) >>> Integer.SIZE);
    }

    private int takeSlot(long hash) {
        int slot = firstSlot(hash);
        while (cells[slot * stride] != 0) {
            slot = slot + 1 == marks.length ? 0 : slot + 1;
        }
        taken++;
        return slot;
    }

    private boolean keeps(int slot, boolean onlyMarked) {
        return (cells[slot * stride] & (TAKEN | DEAD)) == TAKEN && (marks[slot] || !onlyMarked);
    }

    private int count(boolean onlyMarked) {
        return (int) IntStream.range(0, marks.length)
                .filter(slot -> keeps(slot, onlyMarked))
                .count();
    }

    private KeyShard copy(int indexId, int newStride, boolean onlyMarked) {
        KeyShard copy = new KeyShard(2 * count(onlyMarked) + 4, newStride);
        // Readers go on marking, so a sweep may find more keys to keep than it counted.
        for (int slot = 0; slot < marks.length && copy.taken < copy.marks.length * 3 / 4; slot++) {
            if (keeps(slot, onlyMarked)) {
                int start = slot * stride;
                int target =
                        copy.takeSlot(VertexKey.hashOf(indexId, (int) cells[start] & SHAPE_MASK, cells, start + WORDS));
                System.arraycopy(cells, start, copy.cells, target * newStride, stride);
                copy.marks[target] = marks[slot] && !onlyMarked;
            }
        }
        return copy;
    }
}
