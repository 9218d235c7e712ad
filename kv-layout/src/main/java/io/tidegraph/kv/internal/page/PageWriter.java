package io.tidegraph.kv.internal.page;

import io.tidegraph.kv.internal.engine.KvSink;
import io.tidegraph.kv.internal.runs.Stratum;
import io.tidegraph.kv.internal.value.Bits;
import io.tidegraph.kv.internal.value.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Cuts ascending entries into {@link Page}s that leave no gap between their ranges. It keeps the arrays. */
public final class PageWriter implements KvSink {
    private static final int MAX_HEADER_BYTES = 8;

    private final KvSink pages;
    private final int pageBytes;
    private final List<byte[]> keys = new ArrayList<>();
    private final BitSet deleted = new BitSet();
    private final List<FieldWriter> fields = new ArrayList<>();
    private final int[] fieldEnds = new int[Page.MAX_FIELDS - 1];
    private byte[] from;
    private byte space;

    /** How many of the gathered entries are known to fit a page. */
    private int fitting;

    /** Whether they leave no room for another that is like them. */
    private boolean isFull;

    // Measuring takes long, so it is done each time that about half the room which was left has been used.
    private long plainBytes;
    private long measureAtBytes;

    /** A writer whose first page starts at {@code from}. It gives each page to {@code pages} under its range's end. */
    public PageWriter(KvSink pages, int pageBytes, byte[] from) {
        this.pages = pages;
        this.pageBytes = pageBytes;
        this.from = from;
    }

    /** Takes an entry, whose value may be {@link Stratum#DELETED}. */
    @Override
    public void put(byte[] key, byte[] value) {
        // Entries of different spaces have nothing in common, and would spoil each other's columns.
        if (!keys.isEmpty() && (key[0] != space || isFull || keys.size() == Page.MAX_ENTRIES)) {
            flush(key);
        }
        if (key[0] != space) {
            space = key[0];
            fields.clear();
        }
        gather(key, value);
        if (plainBytes >= measureAtBytes) {
            writeFullPages();
        }
    }

    /** Writes all that is gathered, so that the pages end at {@code until}, which is above every key so far. */
    public void flush(byte[] until) {
        if (Arrays.compareUnsigned(from, until) < 0) {
            if (fitting < keys.size()) {
                writeFullPages();
            }
            writePage(keys.size(), until);
        }
    }

    private void gather(byte[] key, byte[] value) {
        deleted.set(keys.size(), Stratum.isDeleted(value));
        int parts = RecordFields.split(key[0], value, fieldEnds);
        while (fields.size() <= parts) {
            fields.add(new FieldWriter(keys.size()));
        }
        fields.get(0).add(key, 0, key.length);
        for (int i = 1, start = 0; i < fields.size(); i++) {
            int end = i <= parts ? fieldEnds[i - 1] : start;
            fields.get(i).add(value, start, end - start);
            start = end;
        }
        keys.add(key);
        plainBytes += key.length + value.length;
    }

    private void writeFullPages() {
        long bytes = measure(keys.size());
        while (bytes > pageBytes && keys.size() > 1) {
            int entries = mostThatFit();
            writePage(entries, keys.get(entries));
            bytes = measure(keys.size());
        }
        fitting = keys.size();
        isFull = (pageBytes - bytes) * fitting < bytes * 3 / 2 && pageBytes - bytes < pageBytes / 32;
        // The first entries say little about how well the others will pack.
        double packing = Math.max(1, (double) plainBytes / bytes);
        measureAtBytes = plainBytes + (long) (packing * (pageBytes - bytes) * 0.6);
    }

    /** At least one, since an entry that is larger than a page has one to itself. */
    private int mostThatFit() {
        int low = Math.max(1, fitting);
        int high = keys.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (measure(middle) <= pageBytes) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private long measure(int entries) {
        long bytes = (long) MAX_HEADER_BYTES + from.length + (deleted.isEmpty() ? 0 : Bits.bytes(entries, 1));
        for (FieldWriter field : fields) {
            bytes += field.measure(entries);
        }
        return bytes;
    }

    private void writePage(int entries, byte[] until) {
        ByteWriter out = new ByteWriter((int) measure(entries) + Long.BYTES);
        int shared = Arrays.mismatch(from, until);
        out.writeVarint(shared).writeVarint(from.length - shared).writeBytes(from, shared, from.length - shared);
        int used = fields.size();
        while (used > 0 && fields.get(used - 1).isEmpty()) {
            used--;
        }
        boolean hasDeletions = !deleted.isEmpty();
        out.writeVarint(entries).writeVarint(used).writeByte(hasDeletions ? 1 : 0);
        for (int entry = 0; entry < entries && hasDeletions; entry++) {
            out.writeBits(deleted.get(entry) ? 1 : 0, 1);
        }
        out.endBits();
        fields.subList(0, used).forEach(field -> field.write(out));
        pages.put(until, out.toBytes());
        from = until;
        drop(entries);
    }

    private void drop(int entries) {
        int left = keys.size() - entries;
        plainBytes = keys.isEmpty() ? 0 : plainBytes * left / keys.size();
        BitSet stillDeleted = deleted.get(entries, keys.size());
        deleted.clear();
        deleted.or(stillDeleted);
        keys.subList(0, entries).clear();
        fields.forEach(field -> field.drop(entries));
        fitting = 0;
        isFull = false;
        // Entries seldom grow by being packed, so there is no need to look before half a page is there.
        measureAtBytes = pageBytes / 2;
    }
}
