package io.tidegraph.txn.internal.cache;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Keeps the tables within one budget by the clock algorithm. Changed only under the cache's lock. */
final class CacheSpace {
    private final long budgetBytes;
    private final LongSupplier otherBytes;
    private final List<CacheTable> tables = new CopyOnWriteArrayList<>();
    private final AtomicLong usedBytes = new AtomicLong();
    private long unevictableBytes;
    private int handTable;
    private int handPage;

    CacheSpace(long budgetBytes, LongSupplier otherBytes) {
        this.otherBytes = otherBytes;
        this.budgetBytes = budgetBytes;
    }

    /** Any thread may register a table. */
    <T extends CacheTable> T register(T table) {
        tables.add(table);
        return table;
    }

    long usedBytes() {
        return usedBytes.get() + otherBytes.getAsLong();
    }

    long budgetBytes() {
        return budgetBytes;
    }

    /** Whether a few more entries would push others out. */
    boolean isFull() {
        return usedBytes() > budgetBytes - budgetBytes / 16;
    }

    /** Whether it is time to make room, before any entry has to go. */
    boolean isCrowded() {
        return usedBytes() > budgetBytes - budgetBytes / 3;
    }

    /** One entry may not push out much of the rest. */
    boolean admits(long entryBytes) {
        return entryBytes <= budgetBytes / 8;
    }

    void add(long bytes) {
        usedBytes.lazySet(usedBytes.get() + bytes);
    }

    /** Takes room that eviction cannot give back, if no more than half of the budget goes that way. */
    boolean reserveForGood(long bytes) {
        if (unevictableBytes + bytes > budgetBytes / 2) {
            return false;
        }
        unevictableBytes += bytes;
        add(bytes);
        return true;
    }

    void evictExcess() {
        // Readers mark entries again behind the hand, so the laps are counted.
        int laps = 0;
        while (usedBytes() > budgetBytes && laps < 3) {
            CacheTable table = tables.get(handTable);
            if (handPage < table.pageCount()) {
                table.sweep(handPage++);
            } else {
                handPage = 0;
                handTable = (handTable + 1) % tables.size();
                laps += handTable == 0 ? 1 : 0;
            }
        }
    }
}
