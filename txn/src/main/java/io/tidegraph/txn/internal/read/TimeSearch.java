package io.tidegraph.txn.internal.read;

import io.tidegraph.Direction;
import io.tidegraph.TimeOrder;
import io.tidegraph.internal.TimeIndex;
import io.tidegraph.kv.internal.layout.EdgeRecord;
import io.tidegraph.kv.internal.schema.StoredEdgeType;
import io.tidegraph.kv.internal.zones.TimeSlice;
import io.tidegraph.kv.internal.zones.Zone;
import it.unimi.dsi.fastutil.longs.Long2LongRBTreeMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the zones of some spans in place of visiting a number of vertices, and gives up where that would not pay. A
 * record takes less to read than a vertex to visit, and a vertex that is found takes several times as much.
 */
final class TimeSearch {
    /** Fewer are visited in the time that it takes to choose the zones. */
    private static final int MIN_VERTICES = 64;

    private static final int FOUND_DIVISOR = 8;
    private static final int MAX_FOUND = 1 << 18;

    /** What is found takes about a tenth of this for each vertex, and so a tenth of the budget's memory at most. */
    private static final int BUDGET_BYTES_PER_FOUND = 1000;

    private final StoreReader reader;
    private final long vertices;
    private final long maxFound;
    private final Map<TimeSlice, Set<Direction>> slices = new LinkedHashMap<>();
    private final List<Part> parts = new ArrayList<>();
    private long records;

    private record Part(Zone zone, Set<Direction> directions) {}

    /** It reads no record yet. The store must have zones. */
    TimeSearch(StoreReader reader, List<TimeIndex.Span> spans, long vertices) {
        this.reader = reader;
        this.vertices = vertices;
        maxFound = Math.min(
                Math.min(vertices / FOUND_DIVISOR, MAX_FOUND), reader.meter.maxMemoryBytes() / BUDGET_BYTES_PER_FOUND);
        for (TimeIndex.Span span : spans) {
            StoredEdgeType type = reader.schema().resolve(span.type());
            reader.clearance.requireRead(type);
            slices.computeIfAbsent(
                            new TimeSlice(type.id(), span.from(), span.until()),
                            absent -> EnumSet.noneOf(Direction.class))
                    .add(span.direction());
        }
        slices.forEach((slice, directions) -> {
            for (Zone zone : reader.snapshot().zones(slice)) {
                parts.add(new Part(zone, directions));
                records += zone.records();
            }
        });
    }

    /** How many records {@link #ends} would read. */
    long records() {
        return records;
    }

    static boolean mayPay(StoreReader reader, long vertices) {
        return vertices >= MIN_VERTICES && reader.snapshot().hasZones();
    }

    /** The vertices with an edge in a span, and maybe a few others. It is null if they are too many. */
    @Nullable
    LongSet ends() {
        LongSet ends = new LongOpenHashSet();
        for (Part part : parts) {
            read(part, (edge, record) -> addEnds(record, part.directions, ends));
            if (ends.size() > maxFound) {
                return null;
            }
        }
        slices.forEach((slice, directions) -> reader.forEachWrittenEdge(record -> {
            if (slice.holds(record)) {
                addEnds(record, directions, ends);
            }
        }));
        if (ends.size() > maxFound) {
            return null;
        }
        if (reader.reads != null) {
            slices.keySet().forEach(reader.reads::edgesIn);
        }
        return ends;
    }

    /** See {@link TimeIndex#tickAtRank}. It is only advice, so it is not recorded and passes over the own writes. */
    OptionalLong tickAtRank(TimeOrder order, long rank) {
        if (rank > maxFound) {
            return OptionalLong.empty();
        }
        Leaders leaders = new Leaders(order, rank);
        parts.sort(Comparator.comparingLong(leaders::bestIn).reversed());
        long read = 0;
        boolean judged = false;
        for (int i = 0; i < parts.size() && leaders.mayGainFrom(parts.get(i)); i++) {
            long next = parts.get(i).zone.records();
            // Where times are shuffled nearly all zones stay in the race, which shows after a small share of the work.
            if (!judged && read > vertices / FOUND_DIVISOR && leaders.isComplete()) {
                judged = true;
                if (read + leaders.recordsToGainFrom(parts.subList(i, parts.size())) > vertices) {
                    return OptionalLong.empty();
                }
            }
            if (read + next > vertices) {
                return OptionalLong.empty();
            }
            read(parts.get(i), (edge, record) -> leaders.add(record.time()));
            read += next;
        }
        return leaders.isComplete() && leaders.count <= maxFound
                ? OptionalLong.of(leaders.lastTick())
                : OptionalLong.empty();
    }

    private void read(Part part, Zone.Visitor visitor) {
        reader.requireOpen();
        reader.meter.check();
        part.zone.edges().forEach((edge, record) -> {
            reader.meter.tick();
            if (!reader.tombstones().hide(record.source(), record.target())) {
                visitor.accept(edge, record);
            }
        });
    }

    private void addEnds(EdgeRecord record, Set<Direction> directions, LongSet ends) {
        // One zone can be large, and the search ends only after it.
        if (ends.size() <= maxFound) {
            directions.forEach(direction -> ends.add(direction == Direction.OUT ? record.source() : record.target()));
        }
    }

    /** The times of the first edges in an order, with all that tie with the last. The greatest score comes first. */
    private static final class Leaders {
        private final boolean newestFirst;
        private final long wanted;
        private final Long2LongRBTreeMap edgesByScore = new Long2LongRBTreeMap();
        private long count;

        Leaders(TimeOrder order, long wanted) {
            newestFirst = order == TimeOrder.NEWEST_FIRST;
            this.wanted = wanted;
        }

        boolean isComplete() {
            return count >= wanted;
        }

        long bestIn(Part part) {
            return score(newestFirst ? part.zone.greatestTime() : part.zone.leastTime());
        }

        boolean mayGainFrom(Part part) {
            return admits(bestIn(part));
        }

        long recordsToGainFrom(List<Part> parts) {
            return parts.stream()
                    .filter(this::mayGainFrom)
                    .mapToLong(part -> part.zone.records())
                    .sum();
        }

        void add(long time) {
            if (admits(score(time))) {
                edgesByScore.addTo(score(time), 1);
                count++;
                if (count - edgesByScore.get(edgesByScore.firstLongKey()) >= wanted) {
                    count -= edgesByScore.remove(edgesByScore.firstLongKey());
                }
            }
        }

        long lastTick() {
            return score(edgesByScore.firstLongKey());
        }

        private boolean admits(long score) {
            return !isComplete() || score >= edgesByScore.firstLongKey();
        }

        /** It is its own inverse. */
        private long score(long time) {
            return newestFirst ? time : ~time;
        }
    }
}
