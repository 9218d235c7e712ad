package io.tidegraph.kv.internal.storage;

import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layer.LayerReader;
import io.tidegraph.kv.internal.layer.LayerReaders;
import io.tidegraph.kv.internal.layer.Layers;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** One snapshot of the engine with its layers, which many states of a store share. The last to leave closes it. */
final class Foundation {
    final KvSnapshot engine;
    final Layers layers;
    final List<LayerReader> readers;
    private final AtomicInteger users = new AtomicInteger(1);

    private Foundation(KvSnapshot engine, LayerReaders opener) {
        this.engine = engine;
        layers = Layers.read(engine);
        readers = opener.open(layers, engine);
    }

    /** The engine's last commit, with the caller as its one user. */
    static Foundation of(KvStore store, LayerReaders opener) {
        KvSnapshot engine = store.snapshot();
        try {
            return new Foundation(engine, opener);
        } catch (RuntimeException | Error e) {
            engine.close();
            throw e;
        }
    }

    /** Only a user may add another. */
    void enter() {
        users.incrementAndGet();
    }

    /** It allocates nothing. {@link #closeIfUnused} follows it. */
    void leave() {
        users.decrementAndGet();
    }

    /** Returns whether the engine's snapshot is closed. It can run out of memory, and may be repeated. */
    boolean closeIfUnused() {
        boolean unused = users.get() == 0;
        if (unused) {
            engine.close();
        }
        return unused;
    }
}
