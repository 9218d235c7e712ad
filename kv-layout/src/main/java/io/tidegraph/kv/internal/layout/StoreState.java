package io.tidegraph.kv.internal.layout;

import io.tidegraph.kv.internal.engine.KeyReader;
import io.tidegraph.kv.internal.schema.SchemaCodec;
import io.tidegraph.kv.internal.schema.SchemaEditor;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ByteWriter;
import java.util.Arrays;

/**
 * The counters that every commit rewrites. Immutable.
 *
 * <pre>
 * state := version nextVertexId nextEdgeId types elementCount{types}
 * </pre>
 */
public final class StoreState {
    private final long version;
    private final long nextVertexId;
    private final long nextEdgeId;
    private final long[] counts;

    /** A state in which {@code counts}, which it keeps, holds the number of elements by type id. */
    public StoreState(long version, long nextVertexId, long nextEdgeId, long[] counts) {
        this.version = version;
        this.nextVertexId = nextVertexId;
        this.nextEdgeId = nextEdgeId;
        this.counts = counts;
    }

    public static StoreState read(KeyReader snapshot) {
        return decode(require(snapshot, Keys.state(), "counters"));
    }

    public static StoreState decode(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        StoreState state = new StoreState(
                in.readVarint(), in.readVarint(), in.readVarint(), new long[in.readCount(SchemaEditor.MAX_TYPES)]);
        Arrays.setAll(state.counts, typeId -> in.readVarint());
        return state;
    }

    public static StoredSchema readSchema(KeyReader snapshot) {
        return SchemaCodec.decode(require(snapshot, Keys.schema(), "schema"));
    }

    public byte[] encode() {
        ByteWriter out = new ByteWriter(64);
        out.writeVarint(version)
                .writeVarint(nextVertexId)
                .writeVarint(nextEdgeId)
                .writeVarint(counts.length);
        for (long count : counts) {
            out.writeVarint(count);
        }
        return out.toBytes();
    }

    public long version() {
        return version;
    }

    public long nextVertexId() {
        return nextVertexId;
    }

    public long nextEdgeId() {
        return nextEdgeId;
    }

    public long count(int typeId) {
        return typeId < counts.length ? counts[typeId] : 0;
    }

    private static byte[] require(KeyReader snapshot, byte[] key, String what) {
        byte[] value = snapshot.get(key);
        if (value == null) {
            throw ByteReader.malformed("it has lost its " + what);
        }
        return value;
    }
}
