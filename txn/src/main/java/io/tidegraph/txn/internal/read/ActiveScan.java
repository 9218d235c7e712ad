package io.tidegraph.txn.internal.read;

import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.internal.TimeIndex;
import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.layout.IndexedValue;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.VertexRecord;
import io.tidegraph.kv.internal.schema.StoredVertexType;
import io.tidegraph.txn.internal.cache.StoredVertex;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/**
 * See {@link TimeIndex#scanActive}. A reader may want only the first few vertices, so it gets the first as from a plain
 * scan, and the search begins once that has cost a share of what the search will.
 */
final class ActiveScan implements IdCursor {
    private static final int RECORDS_PER_EARLY_VERTEX = 32;

    private final StoreReader reader;
    private final StoredVertexType type;
    private final KeyScan all;
    private final TimeSearch search;
    private long earlyLeft;
    private byte[] lastKey = Keys.start();
    private PrimitiveIterator.@Nullable OfLong found;
    private long id = ReadTransaction.NONE;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared as a whole.
    private record Place(byte[] key, long vertex) {}

    private ActiveScan(StoreReader reader, StoredVertexType type, KeyScan all, TimeSearch search) {
        this.reader = reader;
        this.type = type;
        this.search = search;
        this.all = all;
        // A writer searches at once, so that it finds no vertex which it adds later.
        earlyLeft = reader.reads == null ? search.records() / RECORDS_PER_EARLY_VERTEX : 0;
        searchIfDue();
    }

    /** The cheaper way to the vertices that matter among {@code all}, which are the entries of a type's keys. */
    static IdCursor of(StoreReader reader, StoredVertexType type, KeyScan all, List<TimeIndex.Span> spans) {
        long vertices = reader.view.state.count(type.id());
        if (TimeSearch.mayPay(reader, vertices)) {
            List<TimeIndex.Span> possible = spans.stream()
                    .filter(span -> reader.schema().resolve(span.type()).allows(type, span.direction()))
                    .toList();
            TimeSearch search = new TimeSearch(reader, possible, vertices);
            if (search.records() <= vertices) {
                return new ActiveScan(reader, type, all, search);
            }
        }
        return new IndexCursor(all, id -> true);
    }

    @Override
    public boolean next() {
        if (found != null) {
            reader.requireOpen();
            reader.meter.tick();
            id = found.hasNext() ? found.nextLong() : ReadTransaction.NONE;
            return id != ReadTransaction.NONE;
        }
        KeyValue entry = all.next();
        id = entry == null ? ReadTransaction.NONE : IndexedValue.idOf(entry.value());
        if (entry != null) {
            lastKey = entry.key();
            earlyLeft--;
            searchIfDue();
        }
        return entry != null;
    }

    @Override
    public long id() {
        if (id == ReadTransaction.NONE) {
            throw new IllegalStateException("The cursor is not at an id; call next() first");
        }
        return id;
    }

    private void searchIfDue() {
        LongSet ends = earlyLeft == 0 ? search.ends() : null;
        if (ends != null) {
            found = inOrderOfKeys(ends);
        }
    }

    private PrimitiveIterator.OfLong inOrderOfKeys(LongSet vertices) {
        long[] byId = vertices.toLongArray();
        // Neighbouring ids share a page.
        Arrays.sort(byId);
        List<Place> places = new ArrayList<>();
        for (long vertex : byId) {
            reader.meter.tick();
            StoredVertex stored = reader.existence(vertex);
            if (stored.exists() && stored.typeId() == type.id()) {
                Object key = type.hasLongKey()
                        ? (Object) stored.longKey()
                        : VertexRecord.decode(stored.record(), reader.schema()).key(vertex);
                places.add(new Place(IndexedValue.ofKey(type, key).entryKey(vertex), vertex));
            }
        }
        places.removeIf(place -> KeyOrder.COMPARATOR.compare(place.key, lastKey) <= 0);
        places.sort(Comparator.comparing(Place::key, KeyOrder.COMPARATOR));
        return Arrays.stream(places.stream().mapToLong(Place::vertex).toArray()).iterator();
    }
}
