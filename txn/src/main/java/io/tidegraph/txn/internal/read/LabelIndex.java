package io.tidegraph.txn.internal.read;

import io.tidegraph.Indexing;
import io.tidegraph.internal.Sha256;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.PropertyValues;
import io.tidegraph.kv.internal.schema.StoredProperty;
import io.tidegraph.kv.internal.schema.StoredVertexType;
import io.tidegraph.kv.internal.value.OrderedCodec;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The index of one property of the vertices with one extra label, and the keys that it is stored under. Format 1 keeps
 * the space of indexes for a type's own elements, so these entries are in the catalog. A release that does not keep
 * them up may still read the store, which is what the required feature says.
 *
 * <p>Names are in hexadecimal, so that places sort as values do. The index's state is the id below which it covers
 * every vertex.
 *
 * <pre>
 * entry := tag place "." vertex(5)
 * tag   := the first 8 bytes of a SHA-256 of the label and the property
 * place := the ordered value, up to 160 bytes | its first(160) sha256OfWhole(8)
 * </pre>
 */
public record LabelIndex(String label, String property) {

    public static final String STATES = "labels.indexes";

    /** The state of an index that covers every vertex. */
    public static final long COMPLETE = Keys.VERTEX_ID_LIMIT;

    private static final String ENTRIES = "labels.entries";

    /** A longer value is cut to this and followed by a hash, so that the name fits a catalog entry's. */
    private static final int MAX_WHOLE_BYTES = 160;

    private static final int HASH_BYTES = 8;
    private static final int ID_DIGITS = 2 * Keys.VERTEX_ID_BYTES;
    private static final HexFormat HEX = HexFormat.of();

    /** Sorts after every place that starts with what it is appended to. */
    private static final String AND_ALL_LONGER = "~";

    /** The places from {@code from}, inclusive, until {@code until}, exclusive. */
    record Span(String from, String until) {
        static Span of(Object value) {
            String place = placeOf(value);
            return new Span(place, place + AND_ALL_LONGER);
        }

        /** A null bound stands for the end of the other bound's kind of value. */
        static Span between(@Nullable Object from, @Nullable Object until) {
            String low = from == null ? "" : placeOf(from);
            String high = until == null ? "" : placeOf(until);
            String kind = (from == null ? high : low).substring(0, 2);
            int whole = 2 * MAX_WHOLE_BYTES;
            if (until == null || high.length() > whole) {
                high = (until == null ? kind : high.substring(0, whole)) + AND_ALL_LONGER;
            }
            return new Span(from == null ? kind : low.substring(0, Math.min(low.length(), whole)), high);
        }

        boolean contains(@Nullable String place) {
            return place != null && place.compareTo(from) >= 0 && place.compareTo(until) < 0;
        }
    }

    public static LabelIndex of(StoredProperty property) {
        return new LabelIndex(property.owner().name(), property.name());
    }

    public static List<LabelIndex> allOf(StoredVertexType type) {
        return type.storedProperties().stream()
                .filter(LabelIndex::covers)
                .map(LabelIndex::of)
                .toList();
    }

    /** Of a key's parts, the last is the one that best tells vertices apart. */
    public static boolean covers(StoredProperty property) {
        if (!(property.owner() instanceof StoredVertexType type)) {
            return false;
        }
        List<StoredProperty> key = type.keyParts();
        return property.maintainedIndexing() != Indexing.NONE
                || (!key.isEmpty() && key.get(key.size() - 1).equals(property));
    }

    /** Where a vertex stands in this index; null if it lacks the label or the property. */
    public @Nullable String placeOf(@Nullable PropertyValues vertex) {
        Object value = vertex == null || !vertex.labels().contains(label) ? null : vertex.get(property);
        return value == null ? null : placeOf(value);
    }

    public byte[] stateKey() {
        return Keys.catalog(STATES, tag());
    }

    /** What the keys of the entries at this place start with, and with an empty place all this index's keys. */
    public byte[] prefix(String place) {
        return Keys.catalog(ENTRIES, tag() + place);
    }

    public byte[] entryKey(String place, long vertex) {
        return prefix(place + "." + HEX.toHexDigits(vertex).substring(2 * Long.BYTES - ID_DIGITS));
    }

    public static boolean isEntry(byte[] catalogKey) {
        return Keys.catalogSection(catalogKey).equals(ENTRIES);
    }

    public static long vertexOf(byte[] entryKey) {
        String name = Keys.catalogName(entryKey);
        return HexFormat.fromHexDigitsToLong(name, name.length() - ID_DIGITS, name.length());
    }

    static String placeIn(byte[] entryKey) {
        String name = Keys.catalogName(entryKey);
        return name.substring(2 * HASH_BYTES, name.length() - ID_DIGITS - 1);
    }

    /** Made from the names, since an export keeps those but not the ids of indexes. */
    private String tag() {
        return HEX.formatHex(Sha256.of(label.length() + ":" + label + property), 0, HASH_BYTES);
    }

    private static String placeOf(Object value) {
        byte[] ordered = OrderedCodec.encode(value);
        return ordered.length <= MAX_WHOLE_BYTES
                ? HEX.formatHex(ordered)
                : HEX.formatHex(ordered, 0, MAX_WHOLE_BYTES) + HEX.formatHex(Sha256.of(ordered), 0, HASH_BYTES);
    }
}
