package io.tidegraph.queries.language.internal.exec;

import io.tidegraph.LimitException;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.queries.internal.WorkingMemory;
import io.tidegraph.queries.language.internal.value.Expect;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of one run of a plan. */
public final class Run {
    public final ReadTransaction tx;
    public final Meter meter;

    /** Variables, parameters and the state of subqueries, by slot. */
    public final @Nullable Object[] row;

    /** Whether an edge may have changed since a cursor showed it. */
    boolean edgesChanged;

    @Nullable
    Editor editor;

    private @Nullable List<Runnable> cleanups;
    private @Nullable Instant now;

    public Run(ReadTransaction tx, int slots) {
        this.tx = tx;
        meter = tx.meter();
        row = new Object[slots];
    }

    public Editor editor() {
        if (editor == null) {
            editor = new Editor(this, (Transaction) tx);
        }
        return editor;
    }

    /** The same instant throughout the run. */
    public Instant now() {
        if (now == null) {
            now = Instant.now().truncatedTo(ChronoUnit.MICROS);
        }
        return now;
    }

    /** Refuses a value that is about to be built, if it alone would pass the budget. */
    public void requireRoom(long bytes) {
        meter.reserve(bytes);
        meter.release(bytes);
        if (bytes > Footprint.MAX_VALUE_BYTES) {
            throw new LimitException("One value in a query takes at most " + Footprint.MAX_VALUE_BYTES + " bytes");
        }
    }

    /** An account for a step's buffers, which is settled when the run ends. */
    WorkingMemory memory() {
        WorkingMemory memory = new WorkingMemory(tx);
        atEnd(memory::close);
        return memory;
    }

    void atEnd(Runnable cleanup) {
        if (cleanups == null) {
            cleanups = new ArrayList<>(4);
        }
        cleanups.add(cleanup);
    }

    /** A vertex in a slot, or {@link ReadTransaction#NONE} for null. */
    long vertex(int slot) {
        Object value = row[slot];
        return value == null ? ReadTransaction.NONE : Expect.node(value).id();
    }

    @Nullable
    Object[] save(int[] slots) {
        @Nullable Object[] values = new Object[slots.length];
        for (int i = 0; i < slots.length; i++) {
            values[i] = row[slots[i]];
        }
        return values;
    }

    void restore(int[] slots, @Nullable Object[] values) {
        for (int i = 0; i < slots.length; i++) {
            row[slots[i]] = values[i];
        }
    }

    public void end() {
        List<Runnable> pending = cleanups;
        cleanups = null;
        if (pending != null) {
            for (int i = 0; i < pending.size(); i++) {
                pending.get(i).run();
            }
        }
    }
}
