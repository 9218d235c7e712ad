package io.tidegraph.txn.internal;

import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KvIngest;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.txn.internal.support.Tuning;

/** An engine that lets a test act around each commit and before each snapshot, as by failing. */
record WatchedEngine(KvStore real, Watcher watcher) implements KvStore {
    interface Watcher {
        /** Stands for the commit, which it may or may not pass on. */
        void commit(KvStore real, Batch batch);

        default void beforeSnapshot() {}
    }

    static Tuning watched(Tuning tuning, Watcher watcher) {
        return tuning.withEngineWrapper(real -> new WatchedEngine(real, watcher));
    }

    @Override
    public void commit(Batch batch) {
        watcher.commit(real, batch);
    }

    @Override
    public KvSnapshot snapshot() {
        watcher.beforeSnapshot();
        return real.snapshot();
    }

    @Override
    public KvIngest ingest() {
        return real.ingest();
    }

    @Override
    public void close() {
        real.close();
    }
}
