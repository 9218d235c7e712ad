package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.GraphOptions;
import io.tidegraph.ReadTransaction;
import io.tidegraph.ValueType;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layer.LayerSettings;
import io.tidegraph.txn.internal.support.Tuning;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Payments' ids, while checkpoints and folds replace the layers and their filters. */
class NewIdsTest {
    private static final int PER_COMMIT = 200;

    @TempDir
    Path directory;

    private final AtomicLong ownReads = new AtomicLong();

    @Test
    void aNewIdSeldomCostsAReadAndAnOldOneIsAlwaysFound() {
        LayerSettings sizes = new LayerSettings(1976, 4076, 200_000, 1 << 20, 20_000, 0, 24);
        Tuning tuning = Tuning.DEFAULT.withSizes(sizes).withEngineWrapper(this::counted);
        Random random = new Random(Scale.SEED);
        List<String> ids = new ArrayList<>();
        try (Bank bank = Bank.open(directory, GraphOptions.defaults(), tuning)) {
            EdgeType wire = bank.graph().declare(EdgeSpec.named("wire").id("id", ValueType.STRING));
            long lateReads = 0;
            for (int commit = 0; commit < 200; commit++) {
                long before = ownReads.get();
                bank.graph().update(tx -> {
                    long account = bank.account(tx, "a");
                    for (int i = 0; i < PER_COMMIT; i++) {
                        ids.add(Long.toHexString(random.nextLong()));
                        tx.addEdge(wire, account, account, Map.of("id", ids.get(ids.size() - 1)));
                    }
                });
                lateReads += commit < 100 ? 0 : ownReads.get() - before;
                try (ReadTransaction tx = bank.graph().beginRead()) {
                    random.ints(50, 0, ids.size())
                            .forEach(old ->
                                    assertThat(tx.findEdge(wire, ids.get(old))).isEqualTo(old));
                }
            }
            assertThat(lateReads).isLessThan(100 * PER_COMMIT / 20);
        }
    }

    /** Counts the calls that the test's own thread makes on the engine's snapshots. */
    private KvStore counted(KvStore real) {
        Thread test = Thread.currentThread();
        return proxy(KvStore.class, (store, call, arguments) -> {
            Object result = call.invoke(real, arguments);
            return !(result instanceof KvSnapshot snapshot)
                    ? result
                    : proxy(KvSnapshot.class, (own, read, keys) -> {
                        ownReads.addAndGet(test.equals(Thread.currentThread()) ? 1 : 0);
                        return read.invoke(snapshot, keys);
                    });
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
