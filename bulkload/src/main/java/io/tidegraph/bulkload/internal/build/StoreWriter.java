package io.tidegraph.bulkload.internal.build;

import io.tidegraph.Cardinality;
import io.tidegraph.Direction;
import io.tidegraph.bulkload.internal.job.ImportJob;
import io.tidegraph.bulkload.internal.job.Phase;
import io.tidegraph.bulkload.internal.log.ImportLog;
import io.tidegraph.bulkload.internal.message.InputException;
import io.tidegraph.bulkload.internal.sort.Entries;
import io.tidegraph.bulkload.internal.sort.Entry;
import io.tidegraph.bulkload.internal.sort.Sorter;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.BlockCodec;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.EdgeRecord;
import io.tidegraph.kv.internal.layout.IndexedValue;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.PropertyValues;
import io.tidegraph.kv.internal.layout.RunWriter;
import io.tidegraph.kv.internal.layout.StoreState;
import io.tidegraph.kv.internal.schema.SchemaEditor;
import io.tidegraph.kv.internal.schema.StoredEdgeType;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.kv.internal.schema.StoredType;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongConsumer;

/** Takes vertices and then edges, each by rising id, and writes their records, index entries and runs in key order. */
public final class StoreWriter {
    /** What a {@link Clash} is told in place of an index when two edges break their type's cardinality. */
    public static final int CARDINALITY = -1;

    /** Starts the keys that are sorted among the index entries only to be checked. No stored key starts so. */
    private static final byte CLAIM = 0;

    private static final int RUN_BYTES = Keys.VERTEX_ID_BYTES + 2;

    private final StoredSchema schema;
    private final Destination destination;
    private final ImportJob job;
    private final Sorter indexEntries;
    private final Sorter rows;
    private final Entry entry = new Entry();
    private final long[] counts;
    private final long[] cells = new long[Block.MIN_STRIDE + SchemaEditor.MAX_HOT_PROPERTIES];
    private long nextVertex;
    private long nextEdge;

    /** Makes the error for two elements with the same value in a unique index. */
    public interface Clash {
        InputException between(int indexId, long firstOrigin, long secondOrigin);
    }

    public StoreWriter(StoredSchema schema, Destination destination, ImportJob job) {
        this.schema = schema;
        this.destination = destination;
        this.job = job;
        this.indexEntries = job.sorter(15);
        this.rows = job.sorter(35);
        this.counts = new long[schema.typeIdLimit()];
    }

    /**
     * Adds a vertex.
     *
     * @param indexed at least its key, labels and indexed values
     * @param origin what {@link Clash} is told of it; for an edge that is its id
     */
    public void addVertex(long id, byte[] record, PropertyValues indexed, long origin) {
        destination.put(Keys.vertex(id), record);
        for (IndexedValue value : IndexedValue.allOf(id, indexed)) {
            index(value.entryKey(id), EdgeBody.uniqueLength(value), id, origin);
        }
        counts[indexed.type().id()]++;
        nextVertex = id + 1;
    }

    /** Adds the edge whose {@link EdgeBody} is next in {@code body}. */
    public void addEdge(long id, long source, long target, Entry body) {
        int typeId = (int) body.getVarying();
        int columns = schema.edgeType(typeId).columnCount();
        long time = body.get(Long.BYTES);
        for (int column = Block.MIN_STRIDE; column < columns; column++) {
            cells[column] = body.get(Long.BYTES);
        }
        destination.put(Keys.edge(id), EdgeRecord.join(typeId, source, target, time, body.getSized()));
        for (long left = body.getVarying(); left > 0; left--) {
            index(body.getSized(), body.getVarying(), id, id);
        }
        addRow(EdgeKey.run(source, EdgeKey.label(typeId, Direction.OUT)), time, target, id, columns);
        addRow(EdgeKey.run(target, EdgeKey.label(typeId, Direction.IN)), time, source, id, columns);
        claimEnds(schema.edgeType(typeId), source, target, id);
        counts[typeId]++;
        nextEdge = id + 1;
    }

    private void claimEnds(StoredEdgeType type, long source, long target, long id) {
        Cardinality limit = type.cardinality();
        if (limit == Cardinality.ONE_PER_PAIR) {
            claim(type, source, target, id);
        }
        if (limit == Cardinality.ONE_PER_SOURCE || limit == Cardinality.ONE_TO_ONE) {
            claim(type, source, -1, id);
        }
        if (limit == Cardinality.ONE_PER_TARGET || limit == Cardinality.ONE_TO_ONE) {
            claim(type, -1, target, id);
        }
    }

    private void claim(StoredEdgeType type, long source, long target, long id) {
        byte[] key = entry.clear()
                .put(CLAIM, 1)
                .putVarying(type.id())
                .putVarying(source)
                .putVarying(target)
                .getRest();
        index(key, key.length, id, id);
    }

    /** Writes the index entries and the runs. {@code onRun} is told of each run, in order, and may refuse it. */
    public void finish(Clash clash, LongConsumer onRun) {
        Phase phase = job.phase("Sorting", "entries", indexEntries.count() + rows.count());
        writeIndexes(clash, phase);
        indexEntries.close();
        writeRuns(onRun, phase);
        rows.close();
        phase.finish();
    }

    /** Writes the catalog and makes the store visible. */
    public void publish(NewCatalog catalog) {
        catalog.writeTo(destination);
        // A new edge must not take an id that provenance gives to a line of a file.
        long freeEdge = Math.max(nextEdge, ImportLog.edgeLimit(catalog));
        destination.publish(schema, new StoreState(1, nextVertex, freeEdge, counts));
    }

    public Map<String, Long> counts(Collection<? extends StoredType> types) {
        Map<String, Long> byName = new LinkedHashMap<>();
        types.forEach(type -> byName.put(type.name(), counts[type.id()]));
        return byName;
    }

    private void index(byte[] key, long uniqueLength, long id, long origin) {
        indexEntries.add(entry.clear()
                .put(key)
                .endKey()
                .putVarying(uniqueLength)
                .putVarying(id)
                .putVarying(origin));
    }

    private void addRow(long run, long time, long neighbour, long id, int columns) {
        entry.clear()
                .put(run, RUN_BYTES)
                .put(time ^ Long.MIN_VALUE, Long.BYTES)
                .put(neighbour, Keys.VERTEX_ID_BYTES)
                .put(id, Keys.EDGE_ID_BYTES)
                .endKey();
        for (int column = Block.MIN_STRIDE; column < columns; column++) {
            entry.put(cells[column], Long.BYTES);
        }
        rows.add(entry);
    }

    private void writeIndexes(Clash clash, Phase phase) {
        byte[] previous = new byte[0];
        long previousOrigin = 0;
        Entries sorted = indexEntries.sorted();
        for (Entry next = sorted.next(); next != null; next = sorted.next()) {
            byte[] key = next.getKey();
            int unique = (int) next.getVarying();
            long id = next.getVarying();
            long origin = next.getVarying();
            if (unique > 0 && previous.length == key.length && Arrays.equals(previous, 0, unique, key, 0, unique)) {
                throw clash.between(
                        key[0] == CLAIM ? CARDINALITY : IndexedValue.indexIdOf(key), previousOrigin, origin);
            }
            if (key[0] != CLAIM) {
                destination.put(key, IndexedValue.entryValue(id));
            }
            previous = key;
            previousOrigin = origin;
            phase.advance(1);
        }
    }

    private void writeRuns(LongConsumer onRun, Phase phase) {
        long previous = -1;
        RunWriter runs = new RunWriter(destination, Destination.CODEC, BlockCodec.DEFAULT_BLOCK_BYTES);
        Entries sorted = rows.sorted();
        for (Entry next = sorted.next(); next != null; next = sorted.next()) {
            long run = next.get(RUN_BYTES);
            if (run != previous) {
                onRun.accept(run);
            }
            previous = run;
            writeRow(runs, run, next);
            phase.advance(1);
        }
        runs.finish();
    }

    private void writeRow(RunWriter runs, long run, Entry row) {
        int columns = schema.edgeType(EdgeKey.typeIdOf(run)).columnCount();
        cells[Block.TIME] = row.get(Long.BYTES) ^ Long.MIN_VALUE;
        cells[Block.NEIGHBOUR] = row.get(Keys.VERTEX_ID_BYTES);
        cells[Block.EDGE_ID] = row.get(Keys.EDGE_ID_BYTES);
        for (int column = Block.MIN_STRIDE; column < columns; column++) {
            cells[column] = row.get(Long.BYTES);
        }
        runs.add(run, cells, 0, columns);
    }
}
