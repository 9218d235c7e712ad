package io.tidegraph.bulkload.internal.sort;

import org.jspecify.annotations.Nullable;

/** A list of entries that moves to disk when it outgrows its memory. It is written first, then read as often as needed. */
public final class Spool implements AutoCloseable {
    private final Scratch scratch;
    private final long memoryBytes;
    private Arena arena = new Arena();
    private @Nullable SpillFile spill;
    private long count;

    public Spool(Scratch scratch, long memoryBytes) {
        this.scratch = scratch;
        this.memoryBytes = memoryBytes;
    }

    public void add(Entry entry) {
        count++;
        if (spill != null) {
            spill.add(entry);
            return;
        }
        arena.add(entry);
        if (arena.size() > Math.max(memoryBytes, Arena.PAGE_BYTES)) {
            spill = scratch.newSpill();
            spill.addAll(arena.read());
            arena = new Arena();
        }
    }

    /** Frees what only writing needs. Reading does so too. */
    public void finish() {
        if (spill != null) {
            spill.finish();
        }
    }

    public long count() {
        return count;
    }

    public Entries read() {
        return spill == null ? arena.read() : spill.read();
    }

    @Override
    public void close() {
        arena = new Arena();
        if (spill != null) {
            spill.delete();
        }
    }
}
