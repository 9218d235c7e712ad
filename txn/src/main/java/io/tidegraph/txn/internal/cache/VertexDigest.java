package io.tidegraph.txn.internal.cache;

import io.tidegraph.ValueType;
import io.tidegraph.kv.internal.layout.VertexRecord;
import io.tidegraph.kv.internal.schema.SchemaEditor;
import io.tidegraph.kv.internal.schema.StoredProperty;
import io.tidegraph.kv.internal.schema.StoredVertexType;
import java.util.Arrays;

/**
 * What traversals ask of a vertex, as a few cells for a {@link PackedPage}: its integer key, and those of its first 24
 * properties that are booleans or floats.
 *
 * <pre>
 * digest := head key float*    one float for each bit of hasFloat, by slot
 * head   := hasFloat(24 bits) isTrue(24 bits) hasLongKey(1 bit) typeId(15 bits)
 * </pre>
 */
public final class VertexDigest {
    private static final int SLOTS = 24;
    private static final int TRUE_BITS = 16;
    private static final int FLOAT_BITS = TRUE_BITS + SLOTS;
    private static final int TYPE_MASK = SchemaEditor.MAX_TYPES - 1;
    private static final long HAS_LONG_KEY = SchemaEditor.MAX_TYPES;
    private static final int KEY = 1;
    private static final int FLOATS = 2;

    private VertexDigest() {}

    static long[] of(StoredVertex vertex, StoredVertexType type) {
        long[] cells = new long[FLOATS + SLOTS];
        cells[0] = type.id() | (type.hasLongKey() ? HAS_LONG_KEY : 0);
        cells[KEY] = vertex.longKey();
        int length = FLOATS;
        for (StoredProperty property : type.storedProperties()) {
            int slot = property.slot();
            if (slot < SLOTS && property.type() == ValueType.BOOLEAN && VertexRecord.isTrue(vertex.record(), slot)) {
                cells[0] |= 1L << (TRUE_BITS + slot);
            } else if (slot < SLOTS
                    && property.type() == ValueType.FLOAT
                    && VertexRecord.get(vertex.record(), slot) instanceof Double real) {
                cells[0] |= 1L << (FLOAT_BITS + slot);
                cells[length++] = Double.doubleToRawLongBits(real);
            }
        }
        return Arrays.copyOf(cells, length);
    }

    /** Whether digests tell this property's value, given that it has {@code type}. */
    public static boolean covers(StoredProperty property, ValueType type) {
        return property.type() == type && property.slot() < SLOTS;
    }

    public static int typeId(long[] cells, int start) {
        return (int) cells[start] & TYPE_MASK;
    }

    public static boolean hasLongKey(long[] cells, int start) {
        return (cells[start] & HAS_LONG_KEY) != 0;
    }

    public static long longKey(long[] cells, int start) {
        return cells[start + KEY];
    }

    public static boolean isTrue(long[] cells, int start, int slot) {
        return (cells[start] >>> (TRUE_BITS + slot) & 1) != 0;
    }

    public static double getDouble(long[] cells, int start, int slot, double fallback) {
        long present = cells[start] >>> FLOAT_BITS;
        if ((present >>> slot & 1) == 0) {
            return fallback;
        }
        return Double.longBitsToDouble(cells[start + FLOATS + Long.bitCount(present & ((1L << slot) - 1))]);
    }
}
