package io.tidegraph.kv.internal.layout;

import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ByteWriter;
import io.tidegraph.kv.internal.value.ValueCodec;
import org.jspecify.annotations.Nullable;

/**
 * A vertex's record. Single values are read without decoding the rest.
 *
 * <pre>
 * record := typeId values    as {@link PropertyValues} writes them
 * </pre>
 */
public final class VertexRecord {
    private VertexRecord() {}

    public static byte[] encode(PropertyValues values) {
        return values.finishRecord(new ByteWriter(128).writeVarint(values.type().id()), null);
    }

    public static int typeId(byte[] record) {
        return new ByteReader(record).readCount();
    }

    public static PropertyValues decode(byte[] record, StoredSchema schema) {
        ByteReader in = new ByteReader(record);
        return PropertyValues.read(schema.vertexType(in.readCount()), in);
    }

    public static @Nullable Object get(byte[] record, int slot) {
        ByteReader in = new ByteReader(record);
        return seek(in, slot) ? ValueCodec.read(in) : null;
    }

    public static boolean isTrue(byte[] record, int slot) {
        ByteReader in = new ByteReader(record);
        return seek(in, slot) && ValueCodec.readIsTrue(in);
    }

    public static double getDouble(byte[] record, int slot, double fallback) {
        ByteReader in = new ByteReader(record);
        return seek(in, slot) ? ValueCodec.readDouble(in, fallback) : fallback;
    }

    private static boolean seek(ByteReader in, int slot) {
        in.readVarint();
        return PropertyValues.seek(in, slot);
    }
}
