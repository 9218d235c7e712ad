package io.tidegraph.kv.internal.layer;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyReader;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.layout.EdgeRecord;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.runs.Stratum;
import io.tidegraph.kv.internal.zones.Stretch;
import io.tidegraph.kv.internal.zones.TimeSlice;
import io.tidegraph.kv.internal.zones.Zone;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/** Finds one table's edge records by its zones. */
final class TableZones {
    private final Table table;
    private final KeyReader entries;

    /** A fold has moved the records before this key. */
    private final byte[] start;

    TableZones(Table table, KeyReader entries, byte[] start) {
        this.table = table;
        this.entries = entries;
        this.start = start;
    }

    void addZones(TimeSlice slice, List<Zone> zones) {
        for (Stretch stretch : table.zones().stretches()) {
            if (start.length == 0 || Arrays.compareUnsigned(Keys.edge(stretch.last()), start) >= 0) {
                stretch.addZone(table.id(), slice, visitor -> visit(stretch, slice, visitor), zones);
            }
        }
    }

    void findUnzoned(LongConsumer edges) {
        List<Stretch> stretches = table.zones().stretches();
        int[] at = {0};
        forEach(KvScan.ofPrefix(entries, Keys.space(Keys.EDGES)), (edge, record) -> {
            while (at[0] < stretches.size() && stretches.get(at[0]).last() < edge) {
                at[0]++;
            }
            if (at[0] == stretches.size() || !stretches.get(at[0]).covers(edge, record)) {
                edges.accept(edge);
            }
        });
    }

    private void visit(Stretch stretch, TimeSlice slice, Zone.Visitor visitor) {
        KvScan scan = new KvScan(entries, Keys.edge(stretch.first()), KeyOrder.after(Keys.edge(stretch.last())));
        forEach(scan, (edge, record) -> {
            if (slice.holds(record)) {
                visitor.accept(edge, record);
            }
        });
    }

    private static void forEach(KvScan scan, Zone.Visitor visitor) {
        for (KeyValue entry = scan.next(); entry != null; entry = scan.next()) {
            if (!Stratum.isDeleted(entry.value())) {
                visitor.accept(Keys.idOf(entry.key()), new EdgeRecord(entry.value()));
            }
        }
    }
}
