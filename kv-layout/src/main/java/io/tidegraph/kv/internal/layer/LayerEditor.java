package io.tidegraph.kv.internal.layer;

import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.runs.Stratum;
import io.tidegraph.kv.internal.schema.SchemaCodec;
import io.tidegraph.kv.internal.schema.StoredSchema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds layers and folds them, in steps that are each one commit of the engine. Every step leaves a whole store, and a
 * fold frees the pages that it has read as it goes, so it needs little room and can go on after a restart. One thread
 * uses it.
 */
public final class LayerEditor {
    /**
     * A fold does this many times the work of the checkpoints that it lets in. So it ends before the layers behind it
     * have grown to its own size, and writers that outrun it are slowed evenly.
     */
    private static final int FOLD_LEAD = 2;

    /** The engine, and the one who publishes its states. */
    public interface Host {
        /** The layers as last committed. */
        Layers layers();

        /** A snapshot of the last commit, which stays open until the next. */
        KvSnapshot engine();

        /** How large the next step may be. */
        int stepBytes();

        void commit(Batch batch);
    }

    /** What happens between the steps of a fold. */
    public interface Pause {
        /** It may fold younger layers, or throw to break off, and it may add a layer if the fold {@code isAhead}. */
        void take(boolean isAhead);
    }

    private final Host host;
    private final LayerReaders readers;
    private final StoreCodec codec;
    private final LayerSettings settings;

    public LayerEditor(Host host, LayerReaders readers, StoreCodec codec, LayerSettings settings) {
        this.host = host;
        this.readers = readers;
        this.codec = codec;
        this.settings = settings;
    }

    /** Adds the recent commits through {@code version} as the youngest layer. It may use the disk's reserve. */
    public void checkpoint(Stratum recent, long version) {
        Layer start = Layer.empty(host.layers().nextTableId(), 0);
        FilterWriter filter = readers.filterWriter(List.of(recent));
        Steps steps = new Steps(start, true) {
            @Override
            public void commit(Layer written, byte[] bound) {
                if (Arrays.equals(bound, Keys.end())) {
                    List<Layer> list = new ArrayList<>(host.layers().list());
                    list.add(written);
                    new Layers(version, start.id() + Layer.TABLES, list).writeTo(batch);
                }
                store();
                readers.offer(filter, written.entries(), bound);
            }
        };
        new LayerWriter(start, false, steps, filter, codec, settings, schema(recent.get(Keys.schema())))
                .write(List.of(recent), Keys.start());
    }

    /** Folds the layers from the place {@code first} on into one, or goes on with the fold that writes that layer. */
    public void fold(int first, boolean freesSpace, Pause pause) {
        Layers layers = host.layers();
        boolean resumes = layers.list().get(first).folding() > 0;
        Layer start = resumes
                ? layers.list().get(first)
                : Layer.empty(layers.nextTableId(), layers.list().size() - first);
        int firstInput = resumes ? first + 1 : first;
        List<Layer> inputs = layers.list().subList(firstInput, firstInput + start.folding());
        KvSnapshot engine = new LatestEngine();
        List<LayerReader> places =
                inputs.stream().map(input -> readers.openApart(input, engine)).toList();
        // A fold that goes on has not seen its earlier keys.
        FilterWriter filter = resumes ? new FilterWriter(0) : readers.filterWriter(places);
        Steps steps = new Steps(start, freesSpace) {
            private boolean isAhead() {
                long youngerBytes = FoldPolicy.bytesFrom(host.layers(), first + 1 + start.folding());
                return start.bytes() + work >= FOLD_LEAD * youngerBytes;
            }

            @Override
            public void commit(Layer written, byte[] bound) {
                advance(host.layers(), first, written, bound, batch).writeTo(batch);
                store();
                readers.offer(filter, written.entries(), bound);
                if (!Arrays.equals(bound, Keys.end())) {
                    pause.take(isAhead());
                }
            }

            @Override
            public void spill() {
                super.spill();
                // Until the list of layers has the new one, other work would take its ids.
                if (batch.bytes() == 0 && host.layers().indexOf(start.id()) >= 0) {
                    pause.take(isAhead());
                }
            }
        };
        new LayerWriter(start, first == 0, steps, filter, codec, settings, schema(null))
                .write(places, inputs.get(0).from());
    }

    /** The newest schema, which says what the totals are of. It is the {@code recent} one, or else in a layer. */
    private StoredSchema schema(byte @Nullable [] recent) {
        byte[] bytes = recent;
        List<Layer> layers = host.layers().list();
        for (int i = layers.size() - 1; i >= 0 && bytes == null; i--) {
            bytes = readers.openApart(layers.get(i), host.engine()).get(Keys.schema());
        }
        return bytes == null ? StoredSchema.EMPTY : SchemaCodec.decode(bytes);
    }

    /** The layers once a fold has reached {@code bound}. The batch gets the deletion of the pages that it has read. */
    private static Layers advance(Layers layers, int first, Layer written, byte[] bound, Batch batch) {
        List<Layer> list = new ArrayList<>(layers.list());
        if (layers.indexOf(written.id()) < 0) {
            list.add(first, written);
        }
        List<Layer> inputs = list.subList(first + 1, first + 1 + written.folding());
        for (Layer input : inputs) {
            for (Table table : input.tables()) {
                if (Arrays.compareUnsigned(input.from(), table.until()) < 0 && table.bytes() > 0) {
                    batch.deleteRange(table.afterPagesThrough(input.from()), table.afterPagesThrough(bound));
                }
            }
        }
        inputs.replaceAll(input -> input.startingAt(bound));
        boolean done = Arrays.equals(bound, Keys.end());
        if (done) {
            inputs.clear();
        }
        list.set(first, done ? new Layer(written.entries(), written.removedRows(), written.from(), 0) : written);
        return new Layers(layers.version(), Math.max(layers.nextTableId(), written.id() + Layer.TABLES), list);
    }

    /** Gathers the pages of one step. */
    private abstract class Steps implements LayerWriter.Output {
        final Batch batch = new Batch();

        /** A fold that only drops deleted data writes nothing for long, and must still take its steps. */
        private long asked;

        private int stepBytes = host.stepBytes();

        /** The steps taken, each at its full size. */
        long work;

        Steps(Layer start, boolean freesSpace) {
            if (freesSpace) {
                batch.markAsFreeingSpace();
            }
            // An earlier try may have been cut off after pages that never came to count.
            for (Table table : start.tables()) {
                byte[] from = table.afterPagesThrough(table.until());
                if (host.engine().first(from, table.afterAllPages()) != null) {
                    batch.deleteRange(from, table.afterAllPages());
                }
            }
            if (!batch.deletedRanges().isEmpty()) {
                // Alone, since the room for the first step may be in those pages.
                store();
            }
        }

        @Override
        public void put(byte[] key, byte[] page) {
            batch.put(key, page);
        }

        @Override
        public boolean isFull() {
            return batch.bytes() >= stepBytes || ++asked >= stepBytes / Byte.SIZE;
        }

        @Override
        public void spill() {
            if (batch.bytes() >= stepBytes) {
                store();
            }
        }

        void store() {
            host.commit(batch);
            batch.clear();
            asked = 0;
            work += stepBytes;
            stepBytes = host.stepBytes();
        }
    }

    /** Reads whatever is the engine's last commit. Holding one snapshot would keep it from reusing the freed pages. */
    private final class LatestEngine implements KvSnapshot {
        @Override
        public byte @Nullable [] get(byte[] key) {
            return host.engine().get(key);
        }

        @Override
        public @Nullable KeyValue first(byte[] from, byte[] until) {
            return host.engine().first(from, until);
        }

        @Override
        public List<KeyValue> scan(byte[] from, byte[] until, int max) {
            return host.engine().scan(from, until, max);
        }

        @Override
        public List<KeyValue> scanBackwards(byte[] from, byte[] until, int max) {
            return host.engine().scanBackwards(from, until, max);
        }

        @Override
        public void close() {}
    }
}
