package io.tidegraph.kv.internal.layer;

import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.runs.Stratum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;

/** Opens layers for reading, and keeps what is in memory about their tables. One thread uses it at a time. */
public final class LayerReaders {
    private final Map<Long, TableMemory> memories = new HashMap<>();
    private final StoreCodec codec;
    private final FilterBudget budget;

    public LayerReaders(StoreCodec codec, FilterBudget budget) {
        this.codec = codec;
        this.budget = budget;
    }

    /** Opens all of a store's layers, and forgets the tables that it no longer has. */
    public List<LayerReader> open(Layers layers, KvSnapshot engine) {
        Set<Long> ids = new HashSet<>();
        List<LayerReader> readers = new ArrayList<>();
        for (Layer layer : layers.list()) {
            layer.tables().forEach(table -> ids.add(table.id()));
            readers.add(open(layer, engine, id -> memories.computeIfAbsent(id, absent -> new TableMemory(budget))));
        }
        memories.forEach((id, memory) -> {
            if (!ids.contains(id)) {
                memory.retire();
            }
        });
        memories.keySet().retainAll(ids);
        return List.copyOf(readers);
    }

    /** For a new table of these places' entries. It does nothing unless filters are in use, and have room. */
    FilterWriter filterWriter(List<? extends Stratum> places) {
        long bytes = KeyFilter.bytesFor(places.stream()
                .mapToLong(place -> place.entriesIn(Keys.INDEXES))
                .sum());
        return new FilterWriter(budget.usedBytes() > 0 && bytes <= budget.grantableBytes() ? bytes : 0);
    }

    /** Gives a table that readers have been shown the filter so far. */
    void offer(FilterWriter writer, Table table, byte[] bound) {
        TableMemory memory = memories.get(table.id());
        if (memory != null) {
            writer.offerTo(memory.filter(Keys.INDEXES), bound);
        }
    }

    /** Opens a layer for one long scan, which must not push out the pages that other readers are at. */
    LayerReader openApart(Layer layer, KvSnapshot engine) {
        return open(layer, engine, id -> new TableMemory(budget));
    }

    private LayerReader open(Layer layer, KvSnapshot engine, LongFunction<TableMemory> memory) {
        return new LayerReader(
                new TableReader(
                        layer.entries(),
                        layer.from(),
                        engine,
                        memory.apply(layer.entries().id())),
                new TableReader(
                        layer.removedRows(),
                        layer.from(),
                        engine,
                        memory.apply(layer.removedRows().id())),
                codec);
    }
}
