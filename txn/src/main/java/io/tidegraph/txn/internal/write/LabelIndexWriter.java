package io.tidegraph.txn.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.IdCursor;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.PropertyValues;
import io.tidegraph.kv.internal.schema.SchemaEditor;
import io.tidegraph.kv.internal.schema.StorageFeature;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.kv.internal.schema.StoredVertexType;
import io.tidegraph.txn.internal.draft.Draft;
import io.tidegraph.txn.internal.read.KeyScan;
import io.tidegraph.txn.internal.read.LabelIndex;
import io.tidegraph.txn.internal.read.LabelIndexReader;
import io.tidegraph.txn.internal.read.StoreReader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each {@link LabelIndex} in step with the vertices. An index starts with the first vertex that it has to cover,
 * so a store that uses indexed labels only as types has none. The caller undoes a call that throws.
 */
final class LabelIndexWriter {
    private static final byte[] NO_TEXT = new byte[0];

    private final StoreReader reader;
    private final Draft draft;
    private final LabelIndexReader lookups;

    LabelIndexWriter(StoreReader reader, Draft draft) {
        this.reader = reader;
        this.draft = draft;
        lookups = new LabelIndexReader(reader);
    }

    /** Makes a change to one vertex, and moves its entries. Returns what the change does. */
    boolean following(long vertex, BooleanSupplier change) {
        if (!reader.schema().isOpen()) {
            return change.getAsBoolean();
        }
        PropertyValues before = lookups.valuesOf(vertex);
        if (!change.getAsBoolean()) {
            return false;
        }
        PropertyValues after = lookups.valuesOf(vertex);
        Set<String> labels = new LinkedHashSet<>(before == null ? List.of() : before.labels());
        labels.addAll(after == null ? List.of() : after.labels());
        for (String label : labels) {
            for (LabelIndex index : indexesOf(reader.schema(), label)) {
                move(index, vertex, index.placeOf(before), index.placeOf(after));
            }
        }
        return true;
    }

    /** Does one batch for each of a type's indexes, and returns whether they are all complete. */
    boolean fill(StoredVertexType type) {
        boolean complete = true;
        for (LabelIndex index : reader.schema().isOpen() ? LabelIndex.allOf(type) : List.<LabelIndex>of()) {
            complete &= fill(index, draft::endsBatch);
        }
        return complete;
    }

    /** Covers the labelled vertices until {@code enough} says so of their number, and returns whether that was all. */
    boolean fill(LabelIndex index, IntPredicate enough) {
        long state = lookups.state(index);
        if (state == LabelIndex.COMPLETE) {
            return true;
        }
        long reached = LabelIndex.COMPLETE;
        int done = 0;
        for (IdCursor ids = lookups.labelledFrom(index, Math.max(state, 0), any -> true); ids.next(); done++) {
            if (enough.test(done)) {
                reached = ids.id();
                break;
            }
            String place = index.placeOf(lookups.valuesOf(ids.id()));
            if (place != null) {
                draft.writes.putKey(index.entryKey(place, ids.id()), NO_TEXT);
            }
        }
        boolean unneeded = state == LabelIndexReader.ABSENT && done == 0 && reached == LabelIndex.COMPLETE;
        if (!unneeded && reached != state) {
            start();
            draft.writes.putKey(index.stateKey(), Long.toString(reached).getBytes(UTF_8));
        }
        return reached == LabelIndex.COMPLETE;
    }

    /** Drops a label's indexes that the earlier schema had and today's has not. */
    void dropUnwanted(StoredSchema earlier, String label) {
        for (LabelIndex index : indexesOf(earlier, label)) {
            if (!indexesOf(reader.schema(), label).contains(index) && lookups.state(index) != LabelIndexReader.ABSENT) {
                drop(index);
            }
        }
    }

    private void move(LabelIndex index, long vertex, @Nullable String from, @Nullable String to) {
        if (from != null && !from.equals(to) && lookups.state(index) != LabelIndexReader.ABSENT) {
            draft.writes.deleteKey(index.entryKey(from, vertex));
        }
        if (to != null && !to.equals(from)) {
            fill(index, draft::endsBatch);
            draft.writes.putKey(index.entryKey(to, vertex), NO_TEXT);
        }
    }

    /** Entries beyond what one transaction has room for stay, unused, until the store is compacted. */
    private void drop(LabelIndex index) {
        draft.writes.deleteKey(index.stateKey());
        KeyScan entries = reader.scanPrefix(index.prefix(""));
        for (KeyValue entry = entries.next(); entry != null && !draft.endsBatch(0); entry = entries.next()) {
            draft.writes.deleteKey(entry.key());
        }
        requireFeature(reader.scanPrefix(Keys.catalog(LabelIndex.STATES, "")).next() != null);
    }

    /** While the feature was not required no index was kept up, so a state from before that is untrue. */
    private void start() {
        if (!StorageFeature.LABELS.isRequiredBy(reader.schema())) {
            KeyScan states = reader.scanPrefix(Keys.catalog(LabelIndex.STATES, ""));
            for (KeyValue state = states.next(); state != null; state = states.next()) {
                draft.writes.deleteKey(state.key());
            }
            requireFeature(true);
        }
    }

    private void requireFeature(boolean required) {
        draft.writes.setSchema(
                SchemaEditor.requireFeature(reader.schema(), StorageFeature.LABELS.storedName(), required));
    }

    private static List<LabelIndex> indexesOf(StoredSchema schema, String label) {
        return schema.findVertexType(label)
                .map(type -> LabelIndex.allOf(schema.resolve(type)))
                .orElse(List.of());
    }
}
