package io.tidegraph.queries.internal;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Numbers distinct vertices 0, 1, 2, ... in the order they are added, with one {@code long} value each. A range of
 * these slots is a search's frontier, and a slot indexes a caller's own arrays, which a hash map would not allow.
 * Most queries meet a handful of vertices, so the hash index is built only once a scan would be slower.
 */
public final class VertexTable {
    private static final int MAX_SCANNED = 8;
    private static final int FIRST_INDEX_SIZE = 64;
    private static final int INDEX_GROWTH = 4;
    private static final int[] NO_INDEX = {};

    private final WorkingMemory memory;

    /** A vertex and its value for each slot. */
    private long[] entries = new long[2 * MAX_SCANNED];

    /** Open addressing over the first {@code mask + 1} cells, each a slot plus one, or 0 if free. */
    private int[] index = NO_INDEX;

    private int mask;
    private int size;

    public VertexTable(WorkingMemory memory) {
        this.memory = memory;
    }

    public int size() {
        return size;
    }

    public long vertex(int slot) {
        return entries[2 * slot];
    }

    public long value(int slot) {
        return entries[2 * slot + 1];
    }

    public void setValue(int slot, long value) {
        entries[2 * slot + 1] = value;
    }

    /** Forgets all vertices in constant time, and keeps the memory. */
    public void clear() {
        size = 0;
        mask = 0;
    }

    /** The slot of a vertex, or -1. */
    public int find(long vertex) {
        return mask == 0 ? scan(vertex) : index[cellOf(vertex)] - 1;
    }

    /** Adds a vertex with the value 0. Returns false if it was there. */
    public boolean add(long vertex) {
        int before = size;
        return slotFor(vertex) == before;
    }

    /** The slot of a vertex, which is added with the value 0 if it is new. */
    public int slotFor(long vertex) {
        if (mask == 0) {
            int slot = scan(vertex);
            if (slot >= 0) {
                return slot;
            }
            if (size < MAX_SCANNED) {
                return append(vertex);
            }
            reindex(FIRST_INDEX_SIZE);
        }
        int cell = cellOf(vertex);
        if (index[cell] != 0) {
            return index[cell] - 1;
        }
        int slot = append(vertex);
        index[cell] = size;
        if (2 * size > mask) {
            reindex(INDEX_GROWTH * (mask + 1));
        }
        return slot;
    }

    private int scan(long vertex) {
        for (int slot = 0; slot < size; slot++) {
            if (vertex(slot) == vertex) {
                return slot;
            }
        }
        return -1;
    }

    private int cellOf(long vertex) {
        int cell = (int) HashCommon.mix(vertex) & mask;
        while (index[cell] != 0 && vertex(index[cell] - 1) != vertex) {
            cell = (cell + 1) & mask;
        }
        return cell;
    }

    private int append(long vertex) {
        if (2 * size == entries.length) {
            entries = memory.grow(entries);
        }
        entries[2 * size] = vertex;
        entries[2 * size + 1] = 0;
        return size++;
    }

    private void reindex(int cells) {
        if (cells > index.length) {
            memory.reserve((long) (cells - index.length) * Integer.BYTES);
            index = new int[cells];
        } else {
            Arrays.fill(index, 0, cells, 0);
        }
        mask = cells - 1;
        for (int slot = 0; slot < size; slot++) {
            index[cellOf(vertex(slot))] = slot + 1;
        }
    }
}
