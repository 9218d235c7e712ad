package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.totals.AmountColumns;
import io.tidegraph.kv.internal.totals.RowTotals;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of a long run's piece in one table, which never changes. A hub is asked about with every payment to it,
 * and each time needs the same tail and mostly the same few other blocks. Any thread may use it.
 */
public final class LongPiece {
    /** A window's start needs a block for each level of the tree. */
    private static final int BLOCKS = 8;

    final long run;
    final Block tail;
    final byte[] storedTail;
    final RowTotals tailTotals;

    /** No row is earlier. */
    final long firstTime;

    /** The amounts of all its rows, as {@link Totals#encodeAmounts} has them. */
    final Map<AmountColumns, byte[]> wholeAmounts = new ConcurrentHashMap<>();

    private final AtomicReferenceArray<@Nullable Kept> blocks = new AtomicReferenceArray<>(BLOCKS);

    /** Threads race on this freely, since any slot will do. */
    private int turn;

    /** A block that is not the tail, with its rows once someone has needed them. */
    static final class Kept {
        final KeyValue entry;
        volatile @Nullable Block rows;

        Kept(KeyValue entry) {
            this.entry = entry;
        }
    }

    LongPiece(long run, Block tail, byte[] storedTail, long firstTime) {
        this.run = run;
        this.tail = tail;
        this.storedTail = storedTail;
        this.firstTime = firstTime;
        tailTotals = new RowTotals(tail.cells(), tail.stride(), tail.count());
    }

    Kept block(byte[] key, Supplier<KeyValue> reading) {
        for (int i = 0; i < BLOCKS; i++) {
            Kept kept = blocks.get(i);
            if (kept != null && Arrays.equals(kept.entry.key(), key)) {
                return kept;
            }
        }
        Kept read = new Kept(reading.get());
        blocks.set(turn++ & (BLOCKS - 1), read);
        return read;
    }
}
