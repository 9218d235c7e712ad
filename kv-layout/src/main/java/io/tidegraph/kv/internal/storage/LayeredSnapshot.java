package io.tidegraph.kv.internal.storage;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.engine.Prefetch;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.recent.Recent;
import io.tidegraph.kv.internal.runs.MergedScan;
import io.tidegraph.kv.internal.runs.RunPiece;
import io.tidegraph.kv.internal.runs.RunScan;
import io.tidegraph.kv.internal.runs.RunStream;
import io.tidegraph.kv.internal.runs.StoreSnapshot;
import io.tidegraph.kv.internal.runs.Stratum;
import io.tidegraph.kv.internal.zones.TimeSlice;
import io.tidegraph.kv.internal.zones.Zone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A state of a store in format 2: its layers, and over them the recent commits. */
final class LayeredSnapshot implements StoreSnapshot {
    private final Foundation foundation;
    private final StoreCodec codec;

    /** Oldest first. */
    private final Stratum[] places;

    private final AtomicBoolean closed = new AtomicBoolean();

    LayeredSnapshot(Foundation foundation, @Nullable Recent frozen, Recent active, StoreCodec codec) {
        this.foundation = foundation;
        this.codec = codec;
        int layers = foundation.readers.size();
        places = foundation.readers.toArray(new Stratum[layers + (frozen == null ? 1 : 2)]);
        if (frozen != null) {
            places[layers] = frozen.state();
        }
        places[places.length - 1] = active.state();
        foundation.enter();
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        long hash = KeyOrder.hash(key, 0, key.length);
        long touched = 0;
        for (Stratum place : places) {
            touched += place.touch(key[0], hash);
        }
        Prefetch.keep(touched);
        for (int i = places.length - 1; i >= 0; i--) {
            byte[] value = places[i].get(key, hash);
            if (value != null) {
                return Stratum.isDeleted(value) ? null : value;
            }
        }
        return null;
    }

    @Override
    public List<KeyValue> scan(byte[] from, byte[] until, int max) {
        List<KeyValue> entries = new ArrayList<>(Math.min(max, 16));
        MergedScan scan = new MergedScan(Arrays.asList(places), from, until);
        long bytes = 0;
        while (entries.size() < max && bytes < SCAN_BYTES) {
            KeyValue entry = scan.next();
            if (entry == null) {
                break;
            }
            if (!Stratum.isDeleted(entry.value())) {
                entries.add(entry);
                bytes += entry.value().length;
            }
        }
        return entries;
    }

    @Override
    public List<RunPiece> pieces(long run) {
        List<RunPiece> pieces = new ArrayList<>(4);
        for (Stratum place : places) {
            place.addPieces(run, pieces);
        }
        return pieces;
    }

    @Override
    public RunScan scanRuns(long firstRun) {
        List<RunStream> streams = new ArrayList<>();
        for (Stratum place : places) {
            place.addStreams(firstRun, streams);
        }
        return new RunScan(streams, firstRun);
    }

    @Override
    public boolean hasZones() {
        return true;
    }

    @Override
    public List<Zone> zones(TimeSlice slice) {
        List<Zone> zones = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            int place = i;
            int first = zones.size();
            places[place].addZones(slice, zones);
            zones.subList(first, zones.size()).replaceAll(zone -> zone.with(stillTrue(zone.edges(), place)));
        }
        return zones;
    }

    @Override
    public void findUnzoned(LongConsumer edges) {
        foundation.readers.forEach(layer -> layer.findUnzoned(edges));
    }

    @Override
    public StoreCodec codec() {
        return codec;
    }

    @Override
    public List<KvScan> storedBlocks() {
        return foundation.readers.stream()
                .flatMap(layer -> layer.storedBlocks().stream())
                .toList();
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            foundation.leave();
        }
        foundation.closeIfUnused();
    }

    /** Those of a place's edges that no newer place has changed or deleted. */
    private Zone.Edges stillTrue(Zone.Edges edges, int place) {
        return visitor -> edges.forEach((edge, record) -> {
            byte[] key = Keys.edge(edge);
            for (int newer = place + 1; newer < places.length; newer++) {
                if (places[newer].get(key) != null) {
                    return;
                }
            }
            visitor.accept(edge, record);
        });
    }
}
