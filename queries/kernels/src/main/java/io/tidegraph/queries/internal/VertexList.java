package io.tidegraph.queries.internal;

import static java.util.Objects.requireNonNull;

import io.tidegraph.LimitException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Vertices in slots 0, 1, 2, ..., with one {@code long} value each. A range of slots is a search's frontier. */
public abstract class VertexList {
    static final int FIRST_SLOTS = 32;

    private static final int MAX_SLOTS = 1 << 27;

    /** An entry, and its share of a table's index. */
    private static final int SLOT_BYTES = 32;

    /** A vertex and its value for each slot. */
    private long[] entries = new long[2 * FIRST_SLOTS];

    private @Nullable WorkingMemory memory;

    /** The slots that the borrower has paid for. What it is charged never depends on what the list held before. */
    private int reserved;

    private int size;

    VertexList() {}

    public final int size() {
        return size;
    }

    public final long vertex(int slot) {
        return entries[2 * slot];
    }

    public final long value(int slot) {
        return entries[2 * slot + 1];
    }

    public final void setValue(int slot, long value) {
        entries[2 * slot + 1] = value;
    }

    /** Adds a slot and returns it. On a table, use {@link VertexTable#slotFor} instead. */
    public final int append(long vertex, long value) {
        if (size == reserved) {
            reserveMore();
        }
        entries[2 * size] = vertex;
        entries[2 * size + 1] = value;
        return size++;
    }

    /** Forgets all vertices in constant time, and keeps the memory. */
    public void clear() {
        size = 0;
    }

    final int capacity() {
        return entries.length / 2;
    }

    final void lendTo(@Nullable WorkingMemory borrower) {
        clear();
        memory = borrower;
        reserved = FIRST_SLOTS;
    }

    private void reserveMore() {
        if (reserved == MAX_SLOTS) {
            throw new LimitException("The query reaches more vertices than it can hold; narrow its window or hops");
        }
        requireNonNull(memory).reserve((long) reserved * SLOT_BYTES);
        if (reserved == capacity()) {
            entries = Arrays.copyOf(entries, 2 * entries.length);
        }
        reserved *= 2;
    }
}
