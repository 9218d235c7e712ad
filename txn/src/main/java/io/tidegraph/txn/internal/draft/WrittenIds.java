package io.tidegraph.txn.internal.draft;

import static java.util.Objects.requireNonNull;

import io.tidegraph.spi.Changes;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;

/** The ids of the vertices and edges that one draft added, updated or deleted, in order. Hooks are shown these. */
public final class WrittenIds {
    private final LongArrayList entries = new LongArrayList();
    private final List<Kind> kinds = new ArrayList<>();

    public enum Kind {
        ADD_VERTEX,
        UPDATE_VERTEX,
        DELETE_VERTEX,
        ADD_EDGE,
        UPDATE_EDGE,
        DELETE_EDGE
    }

    void add(Kind kind, long id) {
        kinds.add(kind);
        entries.add(id);
    }

    void removeLast() {
        kinds.remove(kinds.size() - 1);
        entries.popLong();
    }

    public int size() {
        return entries.size();
    }

    long[] addedOrDeletedVertices() {
        LongArrayList ids = new LongArrayList();
        for (int i = 0; i < size(); i++) {
            if (kinds.get(i) == Kind.ADD_VERTEX || kinds.get(i) == Kind.DELETE_VERTEX) {
                ids.add(entries.getLong(i));
            }
        }
        return ids.toLongArray();
    }

    /** The net effect of the entries from {@code start} on. An edge that a deleted hub hides counts as deleted. */
    public Changes since(int start, LongPredicate edgeSurvives) {
        Map<Kind, LongSet> ids = new EnumMap<>(Kind.class);
        for (Kind kind : Kind.values()) {
            ids.put(kind, new LongOpenHashSet());
        }
        for (int i = start; i < size(); i++) {
            Kind kind = kinds.get(i);
            long id = entries.getLong(i);
            requireNonNull(ids.get(kind)).add(id);
            if ((kind == Kind.ADD_EDGE || kind == Kind.UPDATE_EDGE) && !edgeSurvives.test(id)) {
                requireNonNull(ids.get(Kind.DELETE_EDGE)).add(id);
            }
        }
        return new NetChanges(ids);
    }

    private record NetChanges(Map<Kind, LongSet> ids) implements Changes {
        @Override
        public long[] addedVertices() {
            return only(Kind.ADD_VERTEX, Kind.DELETE_VERTEX);
        }

        @Override
        public long[] updatedVertices() {
            return only(Kind.UPDATE_VERTEX, Kind.ADD_VERTEX, Kind.DELETE_VERTEX);
        }

        @Override
        public long[] deletedVertices() {
            return only(Kind.DELETE_VERTEX, Kind.ADD_VERTEX);
        }

        @Override
        public long[] addedEdges() {
            return only(Kind.ADD_EDGE, Kind.DELETE_EDGE);
        }

        @Override
        public long[] updatedEdges() {
            return only(Kind.UPDATE_EDGE, Kind.ADD_EDGE, Kind.DELETE_EDGE);
        }

        @Override
        public long[] deletedEdges() {
            return only(Kind.DELETE_EDGE, Kind.ADD_EDGE);
        }

        private long[] only(Kind wanted, Kind... unless) {
            LongSet result = new LongOpenHashSet(requireNonNull(ids.get(wanted)));
            for (Kind kind : unless) {
                result.removeAll(requireNonNull(ids.get(kind)));
            }
            long[] sorted = result.toLongArray();
            Arrays.sort(sorted);
            return sorted;
        }
    }
}
