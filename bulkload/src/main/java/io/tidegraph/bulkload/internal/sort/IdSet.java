package io.tidegraph.bulkload.internal.sort;

import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A set of ids of any size. They are added in any order, and then asked for in rising order. */
public final class IdSet implements AutoCloseable {
    private static final int ID_BYTES = 8;

    private final Sorter sorter;
    private final Entry entry = new Entry();
    private @Nullable Entries sorted;
    private long head = -1;

    public IdSet(Sorter sorter) {
        this.sorter = sorter;
    }

    public void add(long id) {
        sorter.add(entry.clear().put(id, ID_BYTES).endKey());
    }

    public boolean isEmpty() {
        return sorter.count() == 0;
    }

    public boolean contains(long id) {
        return ceiling(id) == id;
    }

    /** The lowest id at or above this one; {@link Long#MAX_VALUE} if there is none. */
    public long ceiling(long id) {
        while (head < id) {
            sorted = sorted == null ? sorter.sorted() : sorted;
            Entry next = sorted.next();
            head = next == null ? Long.MAX_VALUE : next.get(ID_BYTES);
        }
        return head;
    }

    /** All ids, rising. */
    public LongStream stream() {
        return LongStream.iterate(ceiling(0), id -> id != Long.MAX_VALUE, id -> ceiling(id + 1));
    }

    @Override
    public void close() {
        sorter.close();
    }
}
