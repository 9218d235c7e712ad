package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.StorageException;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KvIngest;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Engine.class)
@Tag(Scale.TAG)
class OutOfMemoryTest {
    @Parameter
    Engine engine;

    @TempDir
    Path directory;

    private final AtomicInteger failuresBeforeCommit = new AtomicInteger();
    private final AtomicInteger failuresAfterCommit = new AtomicInteger();
    private final AtomicInteger failuresOfSnapshots = new AtomicInteger();

    @Test
    void eachStepOfACommitGivesATrueAnswerAndWritesGoOn() {
        Tuning tuning = Tuning.DEFAULT.withEngineWrapper(ShortOfMemory::new);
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
    void aHeapThatIsReallyFullForAMomentStopsNothing() throws Exception {
        List<String> options = List.of("-Xmx20m", "-XX:TieredStopAtLevel=1");
        ChildJvm.run(ChildJvm.command(options, FullHeap.class, directory, engine, Scale.of(3, 60)));
    }

    /** Fills the heap again and again while three threads pay and edges expire. */
    static final class FullHeap {
        private static final boolean[] ACKNOWLEDGED = new boolean[1 << 20];
        private static final AtomicInteger STEPS = new AtomicInteger();
        private static volatile boolean ended;
        private static Object[] hoard;

        public static void main(String[] arguments) throws Exception {
            try (Bank bank = Bank.open(Path.of(arguments[0]), Engine.valueOf(arguments[1]))) {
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

    private final class ShortOfMemory implements KvStore {
        private final KvStore real;

        ShortOfMemory(KvStore real) {
            this.real = real;
        }

        @Override
        public void commit(Batch batch) {
            failIfDue(failuresBeforeCommit);
            real.commit(batch);
            failIfDue(failuresAfterCommit);
        }

        @Override
        public KvSnapshot snapshot() {
            failIfDue(failuresOfSnapshots);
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

        private static void failIfDue(AtomicInteger failures) {
            if (failures.getAndDecrement() > 0) {
                throw new OutOfMemoryError("Java heap space");
            }
        }
    }
}
