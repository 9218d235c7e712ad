package io.tidegraph.txn.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.SchemaException;
import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.layout.IndexedValue;
import io.tidegraph.kv.internal.layout.PropertyValues;
import io.tidegraph.kv.internal.layout.VertexRecord;
import io.tidegraph.kv.internal.schema.StorageFeature;
import io.tidegraph.kv.internal.schema.StoredProperty;
import io.tidegraph.txn.internal.cache.StoredVertex;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Finds vertices by an extra label and a value: from the {@link LabelIndex}, and beyond its state by reading each. */
public final class LabelIndexReader {
    /** The state of an index that has not been started, and that no writer keeps up. */
    public static final long ABSENT = -1;

    private final StoreReader reader;

    public LabelIndexReader(StoreReader reader) {
        this.reader = reader;
    }

    IdCursor find(StoredProperty property, LabelIndex.Span span) {
        reader.clearance.requireRead(property.owner());
        if (!LabelIndex.covers(property)) {
            throw new SchemaException(property + " has no index");
        }
        LabelIndex index = LabelIndex.of(property);
        long covered = state(index);
        LongPredicate matches = vertex -> span.contains(index.placeOf(valuesOf(vertex)));
        if (covered <= 0) {
            return labelledFrom(index, 0, matches);
        }
        // Dropping a property or a large index leaves entries behind, so each is compared with its vertex.
        return new IndexCursor(
                reader.scan(index.prefix(span.from()), index.prefix(span.until())),
                entry -> {
                    long vertex = LabelIndex.vertexOf(entry.key());
                    boolean current =
                            vertex < covered && LabelIndex.placeIn(entry.key()).equals(index.placeOf(valuesOf(vertex)));
                    return current ? vertex : ReadTransaction.NONE;
                },
                covered == LabelIndex.COMPLETE ? null : labelledFrom(index, covered, matches));
    }

    public long state(LabelIndex index) {
        byte[] state = StorageFeature.LABELS.isRequiredBy(reader.schema()) ? reader.get(index.stateKey()) : null;
        return state == null ? ABSENT : Long.parseLong(new String(state, UTF_8));
    }

    /** The vertices with the index's label, by rising id from {@code first}. */
    public IdCursor labelledFrom(LabelIndex index, long first, LongPredicate wanted) {
        IndexedValue label = IndexedValue.ofLabel(index.label());
        return new IndexCursor(reader.scan(label.entryKey(first), KeyOrder.endOfPrefix(label.prefix())), wanted);
    }

    public @Nullable PropertyValues valuesOf(long vertex) {
        StoredVertex stored = reader.vertexOrAbsent(vertex);
        return stored.exists() ? VertexRecord.decode(stored.record(), reader.schema()) : null;
    }
}
