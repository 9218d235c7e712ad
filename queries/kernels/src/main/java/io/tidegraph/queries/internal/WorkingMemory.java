package io.tidegraph.queries.internal;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import org.jspecify.annotations.Nullable;

/**
 * One query's account with its transaction's {@link Meter}, and the tables it has borrowed. Closing it gives both
 * back, after which its tables must not be used.
 *
 * <p>Each thread keeps a few small, empty tables between queries. Growing them afresh costs up to half of a short
 * traversal's time.
 */
public final class WorkingMemory implements AutoCloseable {
    /** The meter hears of memory in steps of at least this size, so that a small query never calls it. */
    private static final long STEP_BYTES = 1024;

    private static final int MAX_SPARE_TABLES = 8;
    private static final int MAX_SPARE_SLOTS = 2048;
    private static final ThreadLocal<Spares> SPARES = new ThreadLocal<>();

    private final Meter meter;
    private long reported;
    private long unreported;
    private @Nullable VertexTable borrowed;
    private boolean closed;

    public WorkingMemory(ReadTransaction tx) {
        this.meter = tx.meter();
    }

    /** An empty table. */
    public VertexTable table() {
        requireOpen();
        Spares spares = spares();
        VertexTable table = spares.count == 0 ? new VertexTable() : spares.take();
        table.lendTo(this);
        table.nextBorrowed = borrowed;
        borrowed = table;
        return table;
    }

    /** An empty list. */
    public VertexList list() {
        return table();
    }

    /** Counts memory that is about to be used. */
    public void reserve(long bytes) {
        unreported += bytes;
        if (unreported >= STEP_BYTES) {
            meter.reserve(unreported);
            reported += unreported;
            unreported = 0;
        }
    }

    /** Guards a caller whose tables may by now serve another query. */
    public void requireOpen() {
        if (closed) {
            throw new IllegalStateException("The traversal is closed");
        }
    }

    @Override
    public void close() {
        closed = true;
        if (reported > 0) {
            meter.release(reported);
            reported = 0;
        }
        if (borrowed != null) {
            Spares spares = spares();
            while (borrowed != null) {
                VertexTable table = borrowed;
                borrowed = table.nextBorrowed;
                table.nextBorrowed = null;
                table.lendTo(null);
                spares.offer(table);
            }
        }
    }

    private static Spares spares() {
        Spares spares = SPARES.get();
        if (spares == null) {
            spares = new Spares();
            SPARES.set(spares);
        }
        return spares;
    }

    private static final class Spares {
        private final @Nullable VertexTable[] tables = new VertexTable[MAX_SPARE_TABLES];
        private int count;

        VertexTable take() {
            VertexTable table = requireNonNull(tables[--count]);
            tables[count] = null;
            return table;
        }

        void offer(VertexTable table) {
            if (count < tables.length && table.capacity() <= MAX_SPARE_SLOTS) {
                tables[count++] = table;
            }
        }
    }
}
