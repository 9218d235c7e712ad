package io.tidegraph.kv.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts and deletes to commit together. The last one for a key wins. */
public final class Batch implements KvWriter {
    private final NavigableMap<byte[], byte @Nullable []> writes = new TreeMap<>(KeyOrder.COMPARATOR);
    private final List<Range> deletedRanges = new ArrayList<>(0);
    private long bytes;
    private boolean freesSpace;

    /** The keys from {@code from} until {@code until}. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Range(byte[] from, byte[] until) {}

    @Override
    public void put(byte[] key, byte[] value) {
        Checksums.checkSizes(key, value);
        writes.put(key, value);
        bytes += key.length + value.length;
    }

    /** Deletes a range of keys, before all of the batch's puts. */
    public void deleteRange(byte[] from, byte[] until) {
        deletedRanges.add(new Range(from, until));
    }

    public List<Range> deletedRanges() {
        return deletedRanges;
    }

    @Override
    public void delete(byte[] key) {
        writes.put(key, null);
        bytes += key.length;
    }

    /** Says that the batch is there to delete old data, which lets it use the space kept for that. */
    public void markAsFreeingSpace() {
        freesSpace = true;
    }

    public void clear() {
        writes.clear();
        deletedRanges.clear();
        bytes = 0;
    }

    /** Takes over the puts and deletes of another batch. */
    public void addAll(Batch other) {
        writes.putAll(other.writes);
        bytes += other.bytes;
    }

    /** The greatest entry with {@code from <= key < until} once this batch is applied to {@code base}. */
    public @Nullable KeyValue last(KvSnapshot base, byte[] from, byte[] until) {
        KeyValue untouched = lastUntouched(base, from, until);
        byte[] floor = untouched == null ? from : untouched.key();
        for (Map.Entry<byte[], byte @Nullable []> write :
                writes.subMap(floor, true, until, false).descendingMap().entrySet()) {
            if (write.getValue() != null) {
                return new KeyValue(write.getKey(), write.getValue());
            }
        }
        return untouched;
    }

    private @Nullable KeyValue lastUntouched(KvSnapshot base, byte[] from, byte[] until) {
        byte[] end = until;
        while (true) {
            List<KeyValue> found = base.scanBackwards(from, end, 1);
            if (found.isEmpty()) {
                return null;
            }
            end = found.get(0).key();
            if (!writes.containsKey(end)) {
                return found.get(0);
            }
        }
    }

    /** In key order; a null value is a delete. */
    public Set<Map.Entry<byte[], byte @Nullable []>> writes() {
        return writes.entrySet();
    }

    public boolean freesSpace() {
        return freesSpace;
    }

    public long bytes() {
        return bytes;
    }
}
