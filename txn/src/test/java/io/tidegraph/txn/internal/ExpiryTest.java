package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.GraphOptions;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.Window;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.spi.Changes;
import io.tidegraph.spi.CommitHook;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Stores.SPREAD)
class ExpiryTest {
    private static final EdgeSpec SEEN = EdgeSpec.named("seen").time("at").timeToLive(Duration.ofMillis(1));

    @Parameter(0)
    Engine engine;

    @Parameter(1)
    Format format;

    @TempDir
    Path directory;

    /** Deleting is made so slow that, left to themselves, the writers would outrun it for ever. */
    @Test
    void theBacklogShrinksWhileWritersAddAsFastAsTheyCan() {
        AtomicBoolean ended = new AtomicBoolean();
        try (Bank bank = open(() -> LockSupport.parkNanos(2_000_000))) {
            EdgeType seen = bank.graph().declare(SEEN);
            CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
                while (!ended.get()) {
                    add(bank, seen, 20, Instant.now());
                }
            });
            AtomicLong peak = new AtomicLong();
            try {
                Parallel.awaitTrue(() -> {
                    long stored = bank.graph().read(tx -> tx.count(seen));
                    return stored < peak.accumulateAndGet(stored, Math::max) - 100;
                });
                long commits = bank.graph().metrics().commits();
                Parallel.awaitTrue(() -> bank.graph().metrics().commits() > commits + 20);
            } finally {
                ended.set(true);
            }
            writer.join();
        }
    }

    @Test
    void theLagShowsABacklogUntilItIsGone() {
        AtomicInteger asked = new AtomicInteger();
        CompletableFuture<Boolean> goOn = new CompletableFuture<>();
        try (Bank bank = open(() -> {
            if (asked.incrementAndGet() > 10) {
                goOn.join();
            }
        })) {
            try {
                assertThat(bank.graph().metrics().expiryLag()).isZero();
                EdgeType seen = bank.graph().declare(EdgeSpec.named("seen").time("at"));
                add(bank, seen, 30, Instant.now().minus(Duration.ofDays(3)));
                bank.graph().declare(SEEN);
                Parallel.awaitTrue(() -> asked.get() > 10);
                assertThat(bank.graph().metrics().expiryLag()).isBetween(Duration.ofHours(71), Duration.ofHours(73));
            } finally {
                goOn.complete(true);
            }
            Parallel.awaitTrue(() -> bank.graph().metrics().expiryLag().toHours() == 0);
            assertThat(bank.graph().check().edges()).isZero();
        }
    }

    @Test
    void aPurgeTakesExactlyItsWindowFromRunsOfEveryShape() {
        Random random = new Random(Scale.SEED);
        try (Bank bank = open(() -> {})) {
            List<Long> steps = new ArrayList<>();
            bank.graph()
                    .update(tx -> random.longs(600, 0, 1000).forEach(step -> {
                        bank.pay(tx, "n" + random.nextInt(1 + random.nextInt(30)), "n" + random.nextInt(30), step);
                        steps.add(step);
                    }));
            for (int round = 0; round < 6; round++) {
                long from = random.nextInt(1000);
                long until = from + random.nextInt(200);
                int before = steps.size();
                steps.removeIf(step -> step >= from && step < until);
                assertThat(bank.graph().purge(bank.pays(), Window.ofTicks(from, until)))
                        .isEqualTo(before - steps.size());
            }
            assertThat(bank.payments()).isEqualTo(steps.size());
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    private static void add(Bank bank, EdgeType type, int count, Instant at) {
        bank.graph().update(tx -> {
            for (int i = 0; i < count; i++) {
                tx.addEdge(type, bank.account(tx, "a"), bank.account(tx, "b"), Map.of("at", at));
            }
        });
    }

    private Bank open(Runnable beforeEachDelete) {
        CommitHook watcher = new CommitHook() {
            @Override
            public String feature() {
                return "watcher";
            }

            @Override
            public void beforeCommit(Transaction tx, Changes changes) {}

            @Override
            public boolean retains(ReadTransaction tx, long edge) {
                beforeEachDelete.run();
                return false;
            }
        };
        return Bank.open(
                directory,
                GraphOptions.defaults().withEngine(engine).withHook(watcher),
                Tuning.TINY.withFormat(format));
    }
}
