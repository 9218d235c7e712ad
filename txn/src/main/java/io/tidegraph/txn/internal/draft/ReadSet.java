package io.tidegraph.txn.internal.draft;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyReader;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.EdgeRecord;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.zones.TimeSlice;
import io.tidegraph.txn.internal.cache.VertexKey;
import io.tidegraph.txn.internal.snapshot.Tombstones;
import io.tidegraph.txn.internal.support.Weight;
import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a write transaction has read. It may record more than was read, which costs a retry, but never less. */
public final class ReadSet {
    private static final int ID_BYTES = 24;
    private static final int RUN_BYTES = 72;
    private static final int KEY_OVERHEAD_BYTES = 96;
    private static final int MAX_RANGES_PER_RUN = 32;

    private final Weight weight;
    private final LongSet vertexContents = new LongOpenHashSet(2);
    private final LongSet vertexExistence = new LongOpenHashSet(2);
    private final LongSet edges = new LongOpenHashSet(2);
    /** For each run, the start and the end of each range of time that was read. */
    private final Long2ObjectMap<long[]> timeRanges = new Long2ObjectOpenHashMap<>(2);
    /** The hashes of single keys, and of vertices' keys. Two that are alike by chance only cost a retry. */
    private final LongSet keyHashes = new LongOpenHashSet(4);

    /** The ranges of keys that were read, as start and end. No two overlap. */
    private final NavigableMap<byte[], byte[]> keyRanges = new TreeMap<>(KeyOrder.COMPARATOR);

    private final BitSet countedTypes = new BitSet();
    private final BitSet scannedEdgeTypes = new BitSet();

    /** For each edge type that was searched by time, one slice around all those that were. */
    private final Int2ObjectMap<TimeSlice> slices = new Int2ObjectArrayMap<>();

    private boolean everything;

    ReadSet(Weight weight) {
        this.weight = weight;
    }

    /** Makes the transaction conflict with every other commit. It is for a job that reads more than can be listed. */
    public void everything() {
        everything = true;
    }

    public void vertex(long vertex) {
        add(vertexContents, vertex);
    }

    /** Records a read of a vertex's existence or type, which an update of its properties does not conflict with. */
    public void vertexExists(long vertex) {
        add(vertexExistence, vertex);
    }

    public void edge(long edge) {
        add(edges, edge);
    }

    public void count(int typeId) {
        countedTypes.set(typeId);
    }

    public void allEdges(int typeId) {
        scannedEdgeTypes.set(typeId);
    }

    /** Records a search by time, across all vertices. */
    public void edgesIn(TimeSlice slice) {
        if (slice.from() < slice.until()) {
            TimeSlice old = slices.getOrDefault(slice.typeId(), slice);
            slices.put(
                    slice.typeId(),
                    new TimeSlice(
                            slice.typeId(), Math.min(old.from(), slice.from()), Math.max(old.until(), slice.until())));
        }
    }

    public void key(byte[] key) {
        add(keyHashes, KeyOrder.hash(key, 0, key.length));
    }

    public void key(VertexKey key) {
        add(keyHashes, key.hash());
    }

    public void keys(byte[] from, byte[] until) {
        Map.Entry<byte[], byte[]> before = keyRanges.floorEntry(from);
        boolean joinsBefore = before != null && Arrays.compareUnsigned(before.getValue(), from) >= 0;
        if (everything
                || Arrays.compareUnsigned(from, until) >= 0
                || (before != null && Arrays.compareUnsigned(before.getValue(), until) >= 0)) {
            return;
        }
        weight.add(KEY_OVERHEAD_BYTES + from.length + until.length);
        byte[] start = before != null && joinsBefore ? before.getKey() : from;
        NavigableMap<byte[], byte[]> swallowed = keyRanges.subMap(start, true, until, true);
        Map.Entry<byte[], byte[]> last = swallowed.lastEntry();
        byte[] end = last != null && Arrays.compareUnsigned(last.getValue(), until) > 0 ? last.getValue() : until;
        // In this order, running out of memory in between forgets no read.
        keyRanges.put(start, end);
        swallowed.tailMap(start, false).clear();
    }

    public void run(long run, long from, long until) {
        if (everything || from >= until || scannedEdgeTypes.get(EdgeKey.typeIdOf(run))) {
            return;
        }
        long[] ranges = timeRanges.get(run);
        int length = ranges == null ? 0 : ranges.length;
        for (int i = 0; ranges != null && i < length; i += 2) {
            boolean full = i == 2 * (MAX_RANGES_PER_RUN - 1);
            if (full || (from <= ranges[i + 1] && until >= ranges[i])) {
                ranges[i] = Math.min(ranges[i], from);
                ranges[i + 1] = Math.max(ranges[i + 1], until);
                return;
            }
        }
        weight.add(RUN_BYTES);
        long[] longer = ranges == null ? new long[2] : Arrays.copyOf(ranges, length + 2);
        longer[length] = from;
        longer[length + 1] = until;
        timeRanges.put(run, longer);
    }

    /**
     * Names something read here that a commit wrote, or returns null if there is nothing. The snapshot that was read
     * tells which edges went with a deleted hub; without it, any may have.
     */
    public @Nullable String overlap(Footprint written, @Nullable KeyReader read) {
        if (written.changesSchema || everything) {
            return everything ? "a type whose declaration it changes" : "the schema";
        }
        if (!written.deletedHubs.isEmpty() && readEdgesOf(written.deletedHubs, read)) {
            return "edges of a vertex that it deleted";
        }
        String overlap = firstIn(written.vertices, vertexContents, "vertex ");
        overlap = overlap != null ? overlap : firstIn(written.addedOrDeletedVertices, vertexExistence, "vertex ");
        overlap = overlap != null ? overlap : firstIn(written.edges, edges, "edge ");
        if (overlap != null) {
            return overlap;
        }
        for (int i = 0; i < written.runTimes.length; i += 2) {
            if (covers(written.runTimes[i], written.runTimes[i + 1])) {
                return "the edges of vertex " + EdgeKey.vertexOf(written.runTimes[i]);
            }
        }
        for (byte[] key : written.keys) {
            Map.Entry<byte[], byte[]> range = keyRanges.floorEntry(key);
            if ((range != null && Arrays.compareUnsigned(key, range.getValue()) < 0)
                    || keyHashes.contains(KeyOrder.hash(key, 0, key.length))) {
                return key[0] == Keys.CATALOG ? "the catalog" : "a key or an index";
            }
        }
        for (long hash : written.vertexKeys) {
            if (keyHashes.contains(hash)) {
                return "a key or an index";
            }
        }
        return countedTypes.intersects(written.countedTypes) ? "a count" : null;
    }

    private boolean readEdgesOf(Tombstones hubs, @Nullable KeyReader read) {
        return scannedEdgeTypes.stream().anyMatch(hubs::touchType)
                || slices.keySet().intStream().anyMatch(hubs::touchType)
                || timeRanges.keySet().longStream().anyMatch(hubs::touch)
                || edges.longStream().anyMatch(edge -> read == null || isHidden(read.get(Keys.edge(edge)), hubs));
    }

    private static boolean isHidden(byte @Nullable [] stored, Tombstones hubs) {
        EdgeRecord edge = stored == null ? null : new EdgeRecord(stored);
        return edge != null && hubs.hide(edge.source(), edge.target());
    }

    private boolean covers(long run, long time) {
        long[] ranges = timeRanges.get(run);
        for (int i = 0; ranges != null && i < ranges.length; i += 2) {
            if (ranges[i] <= time && time < ranges[i + 1]) {
                return true;
            }
        }
        TimeSlice slice = slices.get(EdgeKey.typeIdOf(run));
        return scannedEdgeTypes.get(EdgeKey.typeIdOf(run)) || (slice != null && slice.holds(time));
    }

    private void add(LongSet ids, long id) {
        if (!everything && !ids.contains(id)) {
            weight.add(ID_BYTES);
            ids.add(id);
        }
    }

    private static @Nullable String firstIn(long[] written, LongSet read, String kind) {
        for (int i = 0; i < written.length && !read.isEmpty(); i++) {
            if (read.contains(written[i])) {
                return kind + written[i];
            }
        }
        return null;
    }
}
