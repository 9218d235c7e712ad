package io.tidegraph.kv.internal.layer;

import io.tidegraph.kv.internal.page.Page;
import io.tidegraph.kv.internal.runs.LongPieces;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** What is kept in memory about one table, for all snapshots: its filters, and the pages and long runs that were read last. */
final class TableMemory {
    private static final int SPACES = 8;

    /** Enough for a few scans side by side, each of which asks for the same page many times. */
    private static final int PAGES_PER_SPACE = 2;

    final LongPieces longPieces = new LongPieces();

    private final KeyFilter[] filters = new KeyFilter[SPACES];
    private final AtomicReferenceArray<@Nullable Page> pages = new AtomicReferenceArray<>(SPACES * PAGES_PER_SPACE);

    /** Threads race on this freely, since any slot will do. */
    private int turn;

    TableMemory(FilterBudget budget) {
        Arrays.setAll(filters, space -> new KeyFilter(budget));
    }

    /** A key space that this release does not know shares a filter, which then answers only for its own range. */
    KeyFilter filter(byte space) {
        return filters[space & (SPACES - 1)];
    }

    @Nullable
    Page recentPage(byte[] key) {
        for (int i = 0; i < PAGES_PER_SPACE; i++) {
            Page page = pages.getAcquire((key[0] & (SPACES - 1)) * PAGES_PER_SPACE + i);
            if (page != null && page.covers(key)) {
                return page;
            }
        }
        return null;
    }

    void remember(byte space, Page page) {
        pages.setRelease((space & (SPACES - 1)) * PAGES_PER_SPACE + (turn++ & (PAGES_PER_SPACE - 1)), page);
    }

    /** Gives the filters' memory back, once the table has been folded away. */
    void retire() {
        for (KeyFilter filter : filters) {
            filter.retire();
        }
    }
}
