package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.ConflictException;
import io.tidegraph.Engine;
import io.tidegraph.GraphOptions;
import io.tidegraph.LimitException;
import io.tidegraph.Transaction;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Stores.SPREAD)
class HotAccountTest {
    private static final int WRITERS = 16;

    @Parameter(0)
    Engine engine;

    @Parameter(1)
    Format format;

    @TempDir
    Path directory;

    @Test
    void appendsToOneAccountNeverConflict() {
        try (Bank bank = Bank.open(directory, engine, format)) {
            bank.pay("shop", "bank", 0);
            Parallel.run(WRITERS, writer -> IntStream.range(0, 100).forEach(i -> bank.pay("shop", "bank", i)));
            assertThat(bank.graph().metrics().conflicts()).isZero();
            assertThat(bank.payments()).isEqualTo(1 + WRITERS * 100);
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    @Test
    void anAppendKeepsWhatOthersAppendedSinceItsSnapshot() {
        try (Bank bank = Bank.open(directory, engine, format)) {
            bank.pay("shop", "bank", 1);
            try (Transaction slow = bank.graph().beginWrite()) {
                bank.pay(slow, "shop", "bank", 2);
                bank.pay("shop", "bank", 3);
                slow.commit();
            }
            long paid = bank.graph().read(tx -> bank.paidBy(tx, "shop", 0, 10).countRemaining());
            assertThat(paid).isEqualTo(3);
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    @Test
    void readThenWriteOnOneAccountAlwaysGetsThrough() {
        try (Bank bank = Bank.open(directory, engine, format)) {
            Set<Long> seen = ConcurrentHashMap.newKeySet();
            Parallel.run(
                    WRITERS,
                    writer -> IntStream.range(0, 25)
                            .forEach(i -> seen.add(bank.graph().write(tx -> {
                                long earlier = bank.paidBy(tx, "shop", 0, Long.MAX_VALUE)
                                        .countRemaining();
                                bank.pay(tx, "shop", "bank", earlier);
                                return earlier;
                            }))));
            assertThat(seen).hasSize(WRITERS * 25);
        }
    }

    @Test
    void aTurnHoldsBackOnlyTheCommitsThatWouldSpoilIt() {
        try (Bank bank = Bank.open(directory, engine, format)) {
            bank.pay("shop", "bank", 0);
            List<CompletableFuture<Long>> rivals = new ArrayList<>();
            long version = bank.graph().update(tx -> {
                bank.paidBy(tx, "shop", 0, 10).countRemaining();
                bank.pay(tx, "shop", "bank", 1);
                rivals.add(CompletableFuture.supplyAsync(
                        () -> bank.pay("shop", "bank", 2), task -> new Thread(task).start()));
                if (rivals.size() <= 3) {
                    rivals.get(rivals.size() - 1).join();
                } else {
                    bank.pay("other", "bank", 2);
                }
            });
            assertThat(rivals.get(rivals.size() - 1).join()).isGreaterThan(version);
            assertThat(bank.graph().metrics().retries()).isEqualTo(rivals.size() - 1);
        }
    }

    @Test
    void aTransactionLeftOpenGetsAnErrorInsteadOfHoldingHistoryForEver() {
        try (Bank bank = Bank.open(
                        directory, GraphOptions.defaults().withEngine(engine), Tuning.TINY.withFormat(format));
                Transaction forgotten = bank.graph().beginWrite()) {
            bank.pay(forgotten, "x", "y", 1);
            IntStream.range(0, 10)
                    .forEach(i -> bank.pay("a", "b", LongStream.range(0, 3000).toArray()));
            assertThatThrownBy(forgotten::commit)
                    .isInstanceOf(ConflictException.class)
                    .hasMessageContaining("too long");
        }
    }

    @Test
    void aTransactionThatGrowsTooLargeIsToldSoAndCanStillCommit() {
        GraphOptions small = GraphOptions.defaults().withEngine(engine).withMaxTransactionBytes(100_000);
        try (Bank bank = Bank.open(directory, small, Tuning.DEFAULT.withFormat(format));
                Transaction tx = bank.graph().beginWrite()) {
            AtomicLong added = new AtomicLong();
            assertThatThrownBy(() -> LongStream.range(0, 10_000).forEach(step -> {
                        bank.pay(tx, "a", "b", step);
                        added.incrementAndGet();
                    }))
                    .isInstanceOf(LimitException.class);
            tx.commit();
            assertThat(bank.payments()).isPositive().isEqualTo(added.get());
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }
}
