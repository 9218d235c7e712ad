package io.tidegraph.kv.internal.layer;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyReader;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.layout.EdgeRecord;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.runs.Stratum;
import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ByteWriter;
import io.tidegraph.kv.internal.zones.TimeSlice;
import io.tidegraph.kv.internal.zones.Zone;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class TableZonesTest {
    private static final int EDGES = 20_000;

    private final NavigableMap<byte[], byte[]> records = new TreeMap<>(KeyOrder.COMPARATOR);

    @Test
    void aMapStaysSmallAndIsTheSameWhereverItsWriterStopped() {
        Random random = new Random(1);
        for (int edge = 0; edge < EDGES; edge++) {
            put(3L * edge, random.nextInt(2), edge + random.nextInt(20));
            if (random.nextInt(10) == 0) {
                records.put(Keys.edge(3L * edge + 1), Stratum.DELETED);
            }
        }
        Table whole = write(Integer.MAX_VALUE);
        assertThat(zoneBytes(write(37))).isEqualTo(zoneBytes(whole)).hasSizeLessThan(1500);
        assertThat(unzoned(whole)).isEmpty();

        TimeSlice slice = new TimeSlice(1, 9000, 9100);
        List<Zone> zones = new ArrayList<>();
        zonesOf(whole).addZones(slice, zones);
        assertThat(zones.stream().mapToLong(Zone::records).sum()).isLessThan(EDGES / 10);
        List<Long> found = new ArrayList<>();
        zones.forEach(zone -> zone.edges().forEach((edge, record) -> found.add(edge)));
        assertThat(found)
                .isNotEmpty()
                .isEqualTo(records.entrySet().stream()
                        .filter(entry ->
                                !Stratum.isDeleted(entry.getValue()) && slice.holds(new EdgeRecord(entry.getValue())))
                        .map(entry -> Keys.idOf(entry.getKey()))
                        .toList());
    }

    @Test
    void theCheckNamesRecordsOfAnotherTimeTypeOrIdThanTheirZoneHas() {
        put(5, 0, Long.MIN_VALUE);
        put(6, 0, Long.MAX_VALUE - 1);
        put(7, 1, 10);
        put(8, 1, 20);
        put(9, 1, 15);
        Table table = write(2);
        assertThat(unzoned(table)).isEmpty();
        put(4, 0, 0);
        put(7, 1, 9);
        put(8, 1, 21);
        put(9, 2, 15);
        put(10, 0, 0);
        assertThat(unzoned(table)).containsExactly(4L, 7L, 8L, 9L, 10L);
    }

    private void put(long edge, int typeId, long time) {
        records.put(Keys.edge(edge), EdgeRecord.join(typeId, 1, 2, time, new byte[] {0}));
    }

    /** After each so many records, a new writer goes on from the table as it would be stored. */
    private Table write(int perStep) {
        TableWriter writer = writerAfter(Table.empty(0));
        int written = 0;
        for (byte[] key : records.keySet()) {
            if (++written % perStep == 0) {
                writer = writerAfter(writer.flush(key));
            }
            writer.put(key, records.get(key));
        }
        return stored(writer.flush(Keys.end()));
    }

    private static TableWriter writerAfter(Table table) {
        return new TableWriter(stored(table), (key, page) -> {}, LayerSettings.TINY.pageBytes());
    }

    private static Table stored(Table table) {
        ByteWriter out = new ByteWriter(64);
        table.write(out);
        return Table.read(new ByteReader(out.toBytes()));
    }

    private static byte[] zoneBytes(Table table) {
        ByteWriter out = new ByteWriter(64);
        table.zones().write(out);
        return out.toBytes();
    }

    private List<Long> unzoned(Table table) {
        List<Long> edges = new ArrayList<>();
        zonesOf(table).findUnzoned(edges::add);
        return edges;
    }

    private TableZones zonesOf(Table table) {
        KeyReader entries = new KeyReader() {
            @Override
            public byte @Nullable [] get(byte[] key) {
                return records.get(key);
            }

            @Override
            public List<KeyValue> scan(byte[] from, byte[] until, int max) {
                return records.subMap(from, until).entrySet().stream()
                        .limit(max)
                        .map(entry -> new KeyValue(entry.getKey(), entry.getValue()))
                        .toList();
            }
        };
        return new TableZones(table, entries, Keys.start());
    }
}
