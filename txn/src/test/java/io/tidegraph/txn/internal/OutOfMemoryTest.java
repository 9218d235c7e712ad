package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.StorageException;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Stores.SPREAD)
@Tag(Scale.TAG)
class OutOfMemoryTest {
    @Parameter(0)
    Engine engine;

    @Parameter(1)
    Format format;

    @TempDir
    Path directory;

    private final AtomicInteger failuresBeforeCommit = new AtomicInteger();
    private final AtomicInteger failuresAfterCommit = new AtomicInteger();
    private final AtomicInteger failuresOfSnapshots = new AtomicInteger();

    @Test
    void eachStepOfACommitGivesATrueAnswerAndWritesGoOn() {
        Tuning tuning = WatchedEngine.watched(Tuning.DEFAULT.withFormat(Format.V1), new ShortOfMemory());
        try (Bank bank = Bank.open(directory, GraphOptions.defaults().withEngine(engine), tuning)) {
            failuresBeforeCommit.set(1);
            failuresOfSnapshots.set(2);
            assertThatThrownBy(() -> bank.pay("a", "b", 1))
                    .isInstanceOf(StorageException.class)
                    .hasMessageStartingWith("Not committed");
            assertThat(bank.payments()).isZero();

            failuresAfterCommit.set(1);
            bank.pay("a", "b", 2);
            failuresOfSnapshots.set(3);
            bank.pay("a", "b", 3);
            assertThat(bank.payments()).isEqualTo(2);
            assertThat(bank.graph().metrics().writesStopped()).isFalse();
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    @Test
    void noStepOfACheckpointOrAFoldLosesACommit() {
        assumeTrue(format != Format.V1, "Format 1 has no checkpoints");
        Tuning tuning = WatchedEngine.watched(Tuning.TINY, new ShortOfMemory());
        try (Bank bank = Bank.open(directory, GraphOptions.defaults().withEngine(engine), tuning)) {
            long acknowledged = 0;
            for (int round = 0; round < 2; round++) {
                for (AtomicInteger failures : List.of(failuresBeforeCommit, failuresAfterCommit, failuresOfSnapshots)) {
                    for (failures.set(1 + round); failures.get() >= 0; ) {
                        try {
                            bank.pay("a", "b", 1, 2, 3, 4, 5);
                            acknowledged += 5;
                        } catch (StorageException e) {
                            assertThat(e)
                                    .hasMessageStartingWith("Not committed")
                                    .hasCauseInstanceOf(OutOfMemoryError.class);
                            LockSupport.parkNanos(5_000_000);
                        }
                    }
                }
            }
            assertThat(bank.payments()).isEqualTo(acknowledged);
            assertThat(bank.graph().metrics().writesStopped()).isFalse();
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    @Test
    void theLargestTransactionsAndTheDeepestCallersGetThrough() throws Exception {
        assumeTrue(format != Format.V1, "In format 1 a thread of the store's own commits, and keeps nothing");
        ChildJvm.run(
                ChildJvm.command(List.of("-Xmx96m", "-XX:TieredStopAtLevel=1"), AtTheLimits.class, directory, engine));
    }

    @Test
    void aHeapThatIsReallyFullForAMomentStopsNothing() throws Exception {
        List<String> options = List.of("-Xmx20m", "-XX:TieredStopAtLevel=1");
        ChildJvm.run(ChildJvm.command(options, FullHeap.class, directory, engine, Scale.of(3, 60), format));
    }

    static final class AtTheLimits {
        private static final int MEMO_BYTES = 200_000;
        private static volatile boolean checkpointsFail;
        private static long acknowledged;

        public static void main(String[] arguments) throws InterruptedException {
            Path store = Path.of(arguments[0]);
            GraphOptions options = GraphOptions.defaults().withEngine(Engine.valueOf(arguments[1]));
            Tuning tuning = WatchedEngine.watched(Tuning.DEFAULT, (real, batch) -> {
                if (checkpointsFail) {
                    throw new OutOfMemoryError("Java heap space");
                }
                real.commit(batch);
            });
            long most = options.maxTransactionBytes() / MEMO_BYTES * 9 / 10;
            try (Bank bank = Bank.open(store, options, tuning)) {
                // Together these three and the last are more than the heap.
                LongStream.range(0, 2 * most).forEach(step -> payWithMemos(bank, 1));
                payWithMemos(bank, most);
                payWithMemos(bank, most);
                Thread deep = new Thread(null, () -> payWhileUnwinding(bank), "deep", 256 << 10);
                deep.start();
                deep.join();
                assertThat(bank.graph().metrics().writesStopped()).isFalse();
                assertThat(bank.payments()).isEqualTo(acknowledged);
                checkpointsFail = true;
                payWithMemos(bank, most);
            }
            try (Bank bank = Bank.open(store, options, Tuning.DEFAULT)) {
                assertThat(bank.payments()).isEqualTo(acknowledged);
            }
        }

        private static void payWithMemos(Bank bank, long count) {
            bank.graph().update(tx -> {
                long account = bank.account(tx, "a");
                for (long i = 0; i < count; i++) {
                    tx.addEdge(
                            bank.pays(),
                            account,
                            account,
                            Map.of("step", i, "amount", 1, "memo", "m".repeat(MEMO_BYTES)));
                }
            });
            acknowledged += count;
        }

        /** Tries to commit with every amount of stack from none on, and returns whether one try has succeeded. */
        private static boolean payWhileUnwinding(Bank bank) {
            try {
                if (payWhileUnwinding(bank)) {
                    return true;
                }
            } catch (StackOverflowError e) {
                // The callee had too little.
            }
            try {
                bank.graph().update(tx -> tx.addEdge(bank.pays(), 0, 0, Map.of("step", 1L, "amount", 1)));
                acknowledged++;
                return true;
            } catch (RuntimeException | InternalError notCommitted) {
                // The error is how Java reports an overflow while it links the lambda.
                return bank.graph().metrics().writesStopped();
            }
        }
    }

    /** Fills the heap again and again while three threads pay and edges expire. */
    static final class FullHeap {
        private static final boolean[] ACKNOWLEDGED = new boolean[1 << 20];
        private static final AtomicInteger STEPS = new AtomicInteger();
        private static volatile boolean ended;
        private static Object[] hoard;

        public static void main(String[] arguments) throws Exception {
            try (Bank bank =
                    Bank.open(Path.of(arguments[0]), Engine.valueOf(arguments[1]), Format.valueOf(arguments[3]))) {
                Graph graph = bank.graph();
                EdgeType seen = graph.declare(EdgeSpec.named("seen").time("at").timeToLive(Duration.ofMillis(1)));
                List<Thread> payers = Stream.generate(() -> new Thread(() -> pay(bank)))
                        .limit(3)
                        .toList();
                payers.forEach(payer -> payer.setDaemon(true));
                payers.forEach(Thread::start);
                assertExpires(bank, seen);
                for (int round = Integer.parseInt(arguments[2]); round > 0; round--) {
                    long commits = graph.metrics().commits();
                    Parallel.awaitTrue(() -> graph.metrics().commits() > commits + 20);
                    fillHeap();
                    assertThat(graph.metrics().writesStopped()).isFalse();
                }
                ended = true;
                for (Thread payer : payers) {
                    payer.join();
                }
                assertExpires(bank, seen);
                graph.read(tx -> {
                    for (int step = 0; step < STEPS.get(); step++) {
                        assertThat(bank.paidBy(tx, "a", step, step + 1).next()).isEqualTo(ACKNOWLEDGED[step]);
                    }
                    return true;
                });
                assertThat(graph.check().problems()).isEmpty();
            }
        }

        private static void assertExpires(Bank bank, EdgeType seen) {
            bank.graph()
                    .update(tx -> tx.addEdge(
                            seen, bank.account(tx, "x"), bank.account(tx, "y"), Map.of("at", Instant.EPOCH)));
            Parallel.awaitTrue(() -> bank.graph().read(tx -> tx.count(seen)) == 0);
        }

        private static void pay(Bank bank) {
            while (!ended) {
                int step = STEPS.getAndIncrement();
                try {
                    bank.pay("a", "b", step);
                    ACKNOWLEDGED[step] = true;
                } catch (Throwable notCommitted) {
                    // The end of the test shows whether that was true.
                }
            }
        }

        private static void fillHeap() {
            for (int size : new int[] {8192, 64, 1, 1}) {
                try {
                    while (true) {
                        Object[] link = new Object[size];
                        link[0] = hoard;
                        hoard = link;
                    }
                } catch (OutOfMemoryError full) {
                    // Smaller pieces may still fit.
                }
            }
            hoard = null;
        }
    }

    private final class ShortOfMemory implements WatchedEngine.Watcher {
        @Override
        public void commit(KvStore real, Batch batch) {
            failIfDue(failuresBeforeCommit);
            real.commit(batch);
            failIfDue(failuresAfterCommit);
        }

        @Override
        public void beforeSnapshot() {
            failIfDue(failuresOfSnapshots);
        }

        private static void failIfDue(AtomicInteger failures) {
            if (failures.getAndDecrement() > 0) {
                throw new OutOfMemoryError("Java heap space");
            }
        }
    }
}
