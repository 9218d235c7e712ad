package io.tidegraph.queries.internal;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A list of distinct vertices with a hash index. Unlike a hash map it numbers them, so that a slot can index a caller's
 * own arrays, and it is cleared in constant time.
 */
public final class VertexTable extends VertexList {
    /** A sparse index makes nearly every probe the last, which the processor predicts. */
    private static final int MIN_CELLS_PER_SLOT = 4;

    private static final int MAX_BASE = 1 << 30;

    /** Chains the tables of one {@link WorkingMemory}. */
    @Nullable
    VertexTable nextBorrowed;

    /** Open addressing. A cell holds {@code base} plus a slot, so raising the base frees all cells. */
    private int[] index = new int[2 * MIN_CELLS_PER_SLOT * FIRST_SLOTS];

    private int base = 1;

    VertexTable() {}

    @Override
    public void clear() {
        base += size();
        if (base > MAX_BASE) {
            Arrays.fill(index, 0);
            base = 1;
        }
        super.clear();
    }

    /** The slot of a vertex, or a negative number. */
    public int find(long vertex) {
        return index[cellOf(vertex)] - base;
    }

    /** Adds a vertex with the value 0. Returns false if it was there. */
    public boolean add(long vertex) {
        int before = size();
        return slotFor(vertex) == before;
    }

    /** The slot of a vertex, which is added with the value 0 if it is new. */
    public int slotFor(long vertex) {
        int cell = cellOf(vertex);
        if (index[cell] >= base) {
            return index[cell] - base;
        }
        int slot = append(vertex, 0);
        index[cell] = base + slot;
        if (slot >= index.length / MIN_CELLS_PER_SLOT) {
            growIndex();
        }
        return slot;
    }

    private int cellOf(long vertex) {
        int mask = index.length - 1;
        int cell = (int) HashCommon.mix(vertex) & mask;
        while (index[cell] >= base && vertex(index[cell] - base) != vertex) {
            cell = (cell + 1) & mask;
        }
        return cell;
    }

    private void growIndex() {
        index = new int[2 * index.length];
        for (int slot = 0; slot < size(); slot++) {
            index[cellOf(vertex(slot))] = base + slot;
        }
    }
}
