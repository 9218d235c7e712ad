package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.IdCursor;
import io.tidegraph.OpenMode;
import io.tidegraph.ReadTransaction;
import io.tidegraph.StoreLockedException;
import io.tidegraph.Transaction;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Misuse must end in an exception. The cache is off, so that every read reaches the engine. */
@ParameterizedClass
@MethodSource(Stores.SPREAD)
class NativeSafetyTest {
    @Parameter(0)
    Engine engine;

    @Parameter(1)
    Format format;

    @TempDir
    Path directory;

    private Bank bank;

    @BeforeEach
    void open() {
        bank = Bank.open(
                directory,
                GraphOptions.defaults().withEngine(engine).withCacheBytes(0),
                Tuning.TINY.withFormat(format));
        bank.pay("a", "b", LongStream.range(0, 200).toArray());
    }

    @AfterEach
    void close() {
        bank.close();
    }

    @Test
    void closingUnderReadersAndWritersFailsThemCleanly() {
        CountDownLatch working = new CountDownLatch(6);
        AtomicLong acknowledged = new AtomicLong();
        Parallel.run(7, thread -> {
            if (thread == 6) {
                Parallel.awaitTrue(() -> working.getCount() == 0);
                bank.close();
                return;
            }
            assertThatThrownBy(() -> {
                        for (int i = 0; ; i++) {
                            assertThat(bank.graph().read(this::count)).isEqualTo(200);
                            if (thread % 2 == 0) {
                                bank.pay("b", "a", i);
                                acknowledged.incrementAndGet();
                            }
                            if (i == 5) {
                                working.countDown();
                            }
                        }
                    })
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("closed");
        });
        bank = Bank.open(directory, engine, format);
        assertThat(bank.payments()).isEqualTo(200 + acknowledged.get());
    }

    @Test
    void nothingWorksAfterItsOwnerHasEnded() {
        EdgeCursor escaped = bank.graph().read(tx -> bank.paidBy(tx, "a", 0, 200));
        IdCursor escapedIds = bank.graph().read(tx -> tx.scan(bank.account()));
        Transaction escapedWriter = bank.graph().write(tx -> tx);
        ReadTransaction reader = bank.graph().beginRead();
        Transaction writer = bank.graph().beginWrite();
        bank.pay(writer, "a", "b", 1);
        List<Runnable> uses = List.of(escaped::next, escapedIds::next, () -> bank.account(escapedWriter, "c"));
        uses.forEach(use -> assertThatThrownBy(use::run)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("ended"));

        bank.close();
        uses = List.of(() -> count(reader), writer::commit, bank.graph()::beginRead, bank.graph()::check);
        uses.forEach(use -> assertThatThrownBy(use::run)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("closed"));
        reader.close();
        reader.close();
    }

    @Test
    void anInterruptBreaksNothingAndIsKept(@TempDir Path target) {
        bank.close();
        Thread.currentThread().interrupt();
        bank = Bank.open(directory, engine, format);
        bank.pay("a", "b", 1);
        bank.graph().backup(target);
        long count = bank.graph().read(this::count);
        bank.close();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(count).isEqualTo(201);
    }

    @Test
    void aTransactionMayMoveBetweenThreads() {
        Transaction tx = bank.graph().beginWrite();
        Parallel.run(1, thread -> bank.pay(tx, "a", "b", count(tx) - 1));
        Parallel.run(1, thread -> tx.commit());
        assertThat(bank.graph().read(this::count)).isEqualTo(201);
    }

    @Test
    void aThousandReadersEachKeepTheirVersion() {
        List<ReadTransaction> readers = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            readers.add(bank.graph().beginRead());
            bank.pay("c", "d", i);
        }
        Parallel.run(1000, i -> {
            try (ReadTransaction reader = readers.get(i)) {
                assertThat(reader.cursor(bank.pays(), Direction.OUT).degree(reader.findVertex(bank.account(), "c")))
                        .isEqualTo(i);
            }
        });
    }

    @Test
    void virtualThreadsWork() throws Exception {
        assumeTrue(Runtime.version().feature() >= 21, "virtual threads need JDK 21");
        ExecutorService threads = (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        Callable<Long> job = () -> bank.graph().write(tx -> {
            Thread.yield();
            return bank.pay(tx, "b", "a", count(tx));
        });
        for (Future<Long> result : threads.invokeAll(Collections.nCopies(2000, job))) {
            result.get();
        }
        threads.shutdown();
        assertThat(bank.payments()).isEqualTo(2200);
    }

    @Test
    void aSecondOpenIsRefusedHereAndInAnotherProcess() throws Exception {
        assertThatThrownBy(() -> Graph.open(directory)).isInstanceOf(StoreLockedException.class);
        assertThatThrownBy(() -> Graph.compact(directory)).isInstanceOf(StoreLockedException.class);
        // The refusals above must not have dropped this process's lock.
        List<String> other = ChildJvm.command(List.of(), Opener.class, directory);
        assertThat(ChildJvm.run(other)).contains("EXISTING locked", "READ_ONLY locked");

        bank.close();
        try (Graph reader = Graph.open(directory, GraphOptions.defaults().withMode(OpenMode.READ_ONLY))) {
            assertThat(ChildJvm.run(other)).contains("EXISTING locked", "READ_ONLY opened");
            assertThatThrownBy(reader::beginWrite).hasMessageContaining("reading only");
        }
    }

    static final class Opener {
        public static void main(String[] arguments) {
            for (OpenMode mode : List.of(OpenMode.EXISTING, OpenMode.READ_ONLY)) {
                try {
                    Graph.open(Path.of(arguments[0]), GraphOptions.defaults().withMode(mode))
                            .close();
                    System.out.println(mode + " opened");
                } catch (StoreLockedException e) {
                    System.out.println(mode + " locked");
                }
            }
        }
    }

    private long count(ReadTransaction tx) {
        return bank.paidBy(tx, "a", 0, 200).countRemaining();
    }
}
