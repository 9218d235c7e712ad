package io.tidegraph.kv.internal.layer;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvSink;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.RunWriter;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.runs.MergedScan;
import io.tidegraph.kv.internal.runs.MergedWalk;
import io.tidegraph.kv.internal.runs.RunScan;
import io.tidegraph.kv.internal.runs.RunStream;
import io.tidegraph.kv.internal.runs.Stratum;
import io.tidegraph.kv.internal.schema.StoredSchema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Merges places into one layer, in key order. It reads nothing but those places, and writes through a batch. */
final class LayerWriter {
    /** Where the pages go. */
    interface Output extends KvSink {
        boolean isFull();

        /** Stores the pages so far, which make a layer that is complete below {@code bound}. */
        void commit(Layer written, byte[] bound);

        /** Stores the pages so far without making them count, because they end within a run. */
        void spill();
    }

    private final Layer start;
    private final Output out;
    private final FilterWriter filter;
    private final TableWriter entries;
    private final TableWriter removedRows;
    private final RunWriter addedRuns;
    private final RunWriter removedRuns;

    /** Whether no layer is older, so that deletions have nothing left to hide. */
    private final boolean isOldest;

    LayerWriter(
            Layer start,
            boolean isOldest,
            Output out,
            FilterWriter filter,
            StoreCodec codec,
            LayerSettings settings,
            StoredSchema schema) {
        this.start = start;
        this.isOldest = isOldest;
        this.out = out;
        this.filter = filter;
        entries = new TableWriter(start.entries(), out, settings.pageBytes());
        removedRows = new TableWriter(start.removedRows(), out, settings.pageBytes());
        addedRuns = new RunWriter(entries, codec, settings.blockBytes(), schema);
        removedRuns = new RunWriter(removedRows, codec, settings.blockBytes());
    }

    /** Writes all that the places, oldest first, have from a key on. The last commit has the bound {@link Keys#end}. */
    void write(List<? extends Stratum> places, byte[] from) {
        byte[] runs = Keys.space(Keys.RUNS);
        byte[] afterRuns = KeyOrder.endOfPrefix(runs);
        copyEntries(new MergedScan(places, from, runs));
        if (Arrays.compareUnsigned(from, afterRuns) < 0) {
            copyRuns(places, Arrays.compareUnsigned(from, runs) <= 0 ? 0 : EdgeKey.runOf(from));
        }
        copyEntries(new MergedScan(places, KeyOrder.max(from, afterRuns), Keys.end()));
        commit(Keys.end());
    }

    private void copyEntries(MergedScan scan) {
        for (KeyValue entry = scan.next(); entry != null; entry = scan.next()) {
            if (out.isFull()) {
                commit(entry.key());
            }
            if (!isOldest || !Stratum.isDeleted(entry.value())) {
                entries.put(entry.key(), entry.value());
                filter.add(entry.key());
            }
        }
    }

    private void copyRuns(List<? extends Stratum> places, long firstRun) {
        List<RunStream> streams = new ArrayList<>();
        places.forEach(place -> place.addStreams(firstRun, streams));
        RunScan scan = new RunScan(streams, firstRun);
        while (scan.next()) {
            if (out.isFull()) {
                commit(EdgeKey.start(scan.run()));
            }
            KeyValue block = scan.soleBlock();
            if (block != null) {
                entries.put(block.key(), block.value());
            } else {
                mergeRun(scan.run(), scan.allBlocks());
            }
        }
    }

    private void mergeRun(long run, MergedWalk blocks) {
        if (!isOldest) {
            blocks.passingUnmatchedRemovalsTo(rows -> add(removedRuns, run, rows));
        }
        for (Block block = blocks.next(); block != null; block = blocks.next()) {
            add(addedRuns, run, block);
        }
        addedRuns.finish();
        removedRuns.finish();
    }

    private void add(RunWriter runs, long run, Block rows) {
        if (out.isFull()) {
            out.spill();
        }
        runs.add(run, rows);
    }

    private void commit(byte[] bound) {
        filter.flush();
        out.commit(new Layer(entries.flush(bound), removedRows.flush(bound), start.from(), start.folding()), bound);
    }
}
