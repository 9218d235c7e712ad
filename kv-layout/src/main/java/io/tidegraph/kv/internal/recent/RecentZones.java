package io.tidegraph.kv.internal.recent;

import io.tidegraph.kv.internal.layout.EdgeRecord;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.runs.Stratum;
import io.tidegraph.kv.internal.zones.Stretch;
import io.tidegraph.kv.internal.zones.TimeSlice;
import io.tidegraph.kv.internal.zones.Zone;
import java.util.ArrayList;
import java.util.List;

/**
 * The zones of the recent edge records, in the order of their writing. A reader that asks for them sums up the writes
 * since the last one did, so a commit pays nothing. The monitor guards the fields.
 */
final class RecentZones {
    private static final int RECORDS_EACH = 64;

    private final RecentKeys keys;
    private final List<Stretch> stretches = new ArrayList<>();

    /** Whoever remembers a zone by its name must not keep the commits in memory. */
    private final Object name = new Object();

    private int summedUntil = RecentKeys.FIRST_WRITE;

    RecentZones(RecentKeys keys) {
        this.keys = keys;
    }

    /** The last zone may sum up writes beyond {@code knownLength}, which only widens its times. */
    synchronized void addZones(TimeSlice slice, int knownLength, List<Zone> zones) {
        keys.forEachWrite(Keys.EDGES, summedUntil, knownLength, this::sumUp);
        summedUntil = Math.max(summedUntil, knownLength);
        for (int i = 0; i < stretches.size() && stretches.get(i).first() < knownLength; i++) {
            Stretch stretch = stretches.get(i);
            int from = (int) stretch.first();
            int until = Math.min(knownLength, (int) stretch.last() + 1);
            stretch.addZone(
                    List.of(name, until), slice, visitor -> visit(from, until, knownLength, slice, visitor), zones);
        }
    }

    private void sumUp(int write, byte[] value) {
        if (stretches.isEmpty() || stretches.get(stretches.size() - 1).records() >= RECORDS_EACH) {
            stretches.add(new Stretch(write));
        }
        Stretch last = stretches.get(stretches.size() - 1);
        if (Stratum.isDeleted(value)) {
            last.addDeletion(write);
        } else {
            last.add(write, new EdgeRecord(value));
        }
    }

    private void visit(int from, int until, int knownLength, TimeSlice slice, Zone.Visitor visitor) {
        keys.forEachWrite(Keys.EDGES, from, until, (write, value) -> {
            EdgeRecord record = Stratum.isDeleted(value) ? null : new EdgeRecord(value);
            if (record != null && slice.holds(record)) {
                byte[] key = keys.keyOf(write);
                if (keys.newestWrite(key, knownLength) == write) {
                    visitor.accept(Keys.idOf(key), record);
                }
            }
        });
    }
}
