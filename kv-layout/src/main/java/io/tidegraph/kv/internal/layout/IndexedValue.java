package io.tidegraph.kv.internal.layout;

import io.tidegraph.Indexing;
import io.tidegraph.internal.Sha256;
import io.tidegraph.kv.internal.schema.StoredProperty;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.kv.internal.schema.StoredVertexType;
import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ByteWriter;
import io.tidegraph.kv.internal.value.OrderedCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value's place in an index: a vertex's key, an extra label or an indexed property. The value is encoded by {@link
 * OrderedCodec}. In a unique index, the key of a short value has no id, so one get finds it.
 *
 * <pre>
 * key     := 03 index(2) encoded [id(6)]
 * encoded := whole, up to 240 bytes | first(240) sha256OfWhole(16)
 * value   := id
 * </pre>
 */
public final class IndexedValue {
    /** A longer encoding is cut to this and followed by a hash, so a match must be compared in full. */
    public static final int MAX_WHOLE_BYTES = 240;

    private static final int HASH_BYTES = 16;
    private static final int PREFIX_BYTES = 3;

    private final int indexId;
    private final boolean unique;
    private final byte[] encoded;
    private final Object value;
    private final @Nullable StoredProperty property;
    private byte @Nullable [] prefix;

    private IndexedValue(int indexId, boolean unique, byte[] encoded, Object value, @Nullable StoredProperty property) {
        this.indexId = indexId;
        this.unique = unique;
        this.encoded = encoded;
        this.value = value;
        this.property = property;
    }

    public static IndexedValue ofKey(StoredVertexType type, Object key) {
        return new IndexedValue(type.keyIndexId(), true, OrderedCodec.encodeKey(key), key, null);
    }

    public static IndexedValue ofLabel(String label) {
        return new IndexedValue(StoredSchema.LABEL_INDEX_ID, false, OrderedCodec.encode(label), label, null);
    }

    public static IndexedValue ofProperty(StoredProperty property, Object value) {
        boolean unique = property.maintainedIndexing() == Indexing.UNIQUE;
        return new IndexedValue(property.indexId(), unique, OrderedCodec.encode(value), value, property);
    }

    /** Every index entry that a vertex or edge with these values has. */
    public static List<IndexedValue> allOf(long id, PropertyValues values) {
        List<IndexedValue> all = new ArrayList<>(2);
        if (values.type() instanceof StoredVertexType type) {
            all.add(ofKey(type, values.key(id)));
            values.labels().forEach(label -> all.add(ofLabel(label)));
        }
        for (StoredProperty property : values.type().indexedProperties()) {
            Object value = values.get(property);
            if (value != null) {
                all.add(ofProperty(property, value));
            }
        }
        return all;
    }

    /** The prefix of all of an index's keys. */
    public static byte[] indexPrefix(int indexId) {
        return start(indexId, 0).toBytes();
    }

    public static int indexIdOf(byte[] key) {
        return (int) new ByteReader(key, 1).readBigEndian(PREFIX_BYTES - 1);
    }

    public static byte[] entryValue(long id) {
        return new ByteWriter(10).writeVarint(id).toBytes();
    }

    public static long idOf(byte[] entryValue) {
        return new ByteReader(entryValue).readVarint();
    }

    public int indexId() {
        return indexId;
    }

    public Object value() {
        return value;
    }

    /** Null for a key or a label. */
    public @Nullable StoredProperty property() {
        return property;
    }

    public boolean isUnique() {
        return unique;
    }

    /** How many bytes of the entry's key no other element's entry may share: the {@link #prefix}, or 0 if not unique. */
    public int uniqueLength() {
        return unique ? prefix().length : 0;
    }

    /** Whether the keys of two elements' entries break a unique index, given the {@link #uniqueLength} of one. */
    public static boolean clash(byte[] key, byte[] otherKey, int uniqueLength) {
        return uniqueLength > 0
                && key.length == otherKey.length
                && Arrays.equals(key, 0, uniqueLength, otherKey, 0, uniqueLength);
    }

    public boolean isHashed() {
        return encoded.length > MAX_WHOLE_BYTES;
    }

    /** Whether {@link #prefix} is the whole key of the only possible entry. */
    public boolean isPoint() {
        return unique && !isHashed();
    }

    /** The start of the keys of this value's entries. Nobody may change the array. */
    public byte[] prefix() {
        if (prefix == null) {
            prefix = writePrefix().toBytes();
        }
        return prefix;
    }

    public byte[] entryKey(long id) {
        return isPoint()
                ? prefix()
                : writePrefix().writeBigEndian(id, Keys.EDGE_ID_BYTES).toBytes();
    }

    /** The prefix without its hash, which a hashed value shares with its neighbours in the order. */
    public byte[] orderedPrefix() {
        return Arrays.copyOf(prefix(), PREFIX_BYTES + Math.min(encoded.length, MAX_WHOLE_BYTES));
    }

    /** The start of the keys of all values of this one's kind, such as all numbers. */
    public byte[] kindPrefix() {
        return start(indexId, 1).writeByte(encoded[0]).toBytes();
    }

    /** Compares two values of one index in full. */
    public int compareInFull(IndexedValue other) {
        return Arrays.compareUnsigned(encoded, other.encoded);
    }

    public boolean isSameAs(IndexedValue other) {
        return indexId == other.indexId && Arrays.equals(encoded, other.encoded);
    }

    private ByteWriter writePrefix() {
        ByteWriter out = start(indexId, Math.min(encoded.length, MAX_WHOLE_BYTES) + Keys.EDGE_ID_BYTES);
        if (!isHashed()) {
            return out.writeBytes(encoded);
        }
        return out.writeBytes(Arrays.copyOf(encoded, MAX_WHOLE_BYTES))
                .writeBytes(Arrays.copyOf(Sha256.of(encoded), HASH_BYTES));
    }

    private static ByteWriter start(int indexId, int more) {
        return new ByteWriter(PREFIX_BYTES + more).writeByte(Keys.INDEXES).writeBigEndian(indexId, PREFIX_BYTES - 1);
    }
}
