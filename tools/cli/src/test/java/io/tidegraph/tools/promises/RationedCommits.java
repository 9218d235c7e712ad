package io.tidegraph.tools.promises;

import io.tidegraph.StorageException;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KvIngest;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

/** Wraps an engine whose disk is full but for the commits that are allowed. */
final class RationedCommits implements UnaryOperator<KvStore> {
    private final AtomicInteger left = new AtomicInteger();

    void allow(int commits) {
        left.set(commits);
    }

    @Override
    public KvStore apply(KvStore engine) {
        return new KvStore() {
            @Override
            public void commit(Batch batch) {
                if (left.getAndDecrement() <= 0) {
                    throw new StorageException("The test allows no more commits");
                }
                engine.commit(batch);
            }

            @Override
            public KvSnapshot snapshot() {
                return engine.snapshot();
            }

            @Override
            public KvIngest ingest() {
                return engine.ingest();
            }

            @Override
            public void close() {
                engine.close();
            }
        };
    }
}
