package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Engine;
import io.tidegraph.GraphOptions;
import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.StorageException;
import io.tidegraph.TidegraphException;
import io.tidegraph.Transaction;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The engine fails commits of format 1. {@link CheckpointFaultTest} has the same for format 2. */
@ParameterizedClass
@EnumSource(Engine.class)
class FaultTest {
    @Parameter
    Engine engine;

    @TempDir
    Path directory;

    private volatile Fault fault = Fault.NONE;

    private enum Fault {
        NONE,
        WRITE_FAILS,
        SYNC_FAILS_AND_IS_LOST,
        SYNC_FAILS_BUT_IS_KEPT
    }

    @Test
    void afterAFailedWriteNothingIsCommittedAndTheStoreGoesOn() {
        try (Bank bank = openFaulty()) {
            bank.pay("a", "b", 1);
            Transaction earlier = bank.graph().beginWrite();
            assertThat(bank.paidBy(earlier, "a", 0, 10).countRemaining()).isEqualTo(1);

            fault = Fault.WRITE_FAILS;
            assertThatThrownBy(() -> bank.pay("a", "b", 2)).isInstanceOf(StorageException.class);
            fault = Fault.NONE;

            bank.pay(earlier, "a", "b", 3);
            earlier.commit();
            assertThat(bank.graph().<Long>read(tx -> bank.paidBy(tx, "a", 0, 10).countRemaining()))
                    .isEqualTo(2);
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SYNC_FAILS_AND_IS_LOST", "SYNC_FAILS_BUT_IS_KEPT"})
    void afterAFailedSyncNothingIsAcknowledgedUntilTheStoreIsReopened(Fault failure) {
        try (Bank bank = openFaulty()) {
            bank.pay("a", "b", 1);
            fault = failure;
            AtomicBoolean calledBack = new AtomicBoolean();
            assertThatThrownBy(() -> bank.graph().update(tx -> {
                        bank.pay(tx, "a", "b", 2);
                        tx.afterCommit(version -> calledBack.set(true));
                    }))
                    .isInstanceOf(OutcomeUnknownException.class);
            fault = Fault.NONE;
            assertThat(calledBack).isFalse();
            assertThatThrownBy(() -> bank.pay("a", "b", 3))
                    .isInstanceOf(StorageException.class)
                    .hasMessageContaining("reopen");
            assertThat(bank.payments()).isEqualTo(1);
            assertThat(bank.graph().metrics().writesStopped()).isTrue();
        }
        try (Bank bank = Bank.open(directory, engine)) {
            assertThat(bank.graph().metrics().writesStopped()).isFalse();
            bank.pay("a", "b", 4);
            assertThat(bank.payments()).isEqualTo(failure == Fault.SYNC_FAILS_BUT_IS_KEPT ? 3 : 2);
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    @Test
    void aFailedCommitStopsAPipelineWithoutMovingItsPosition() {
        try (Bank bank = openFaulty()) {
            Pipeline pipeline = bank.graph()
                    .pipeline(PipelineOptions.defaults().withStream("s").withStopAtFailure(false));
            pipeline.submit(1, tx -> bank.pay(tx, "a", "b", 1)).join();
            fault = Fault.WRITE_FAILS;
            CompletableFuture<Long> lost = pipeline.submit(2, tx -> bank.pay(tx, "a", "b", 2));
            assertThatThrownBy(pipeline::close).isInstanceOf(StorageException.class);
            assertThat(lost).isCompletedExceptionally();
            assertThat(pipeline.position()).hasValue(1);
        }
    }

    /** A limit on file size makes the real engine's own writes fail, as a full disk does. */
    @ParameterizedTest
    @EnumSource(Format.class)
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void whenTheEngineCannotWriteTheErrorIsClearAndNothingIsLost(Format format) throws Exception {
        List<String> command = new ArrayList<>(List.of("bash", "-c", "ulimit -f 32768 && exec \"$@\"", "bash"));
        command.addAll(ChildJvm.command(List.of("-Xmx1g"), Filler.class, directory, engine, format));
        Matcher outcome = Pattern.compile("acknowledged (\\d+), then (.*)").matcher(ChildJvm.run(command));
        assertThat(outcome.find()).isTrue();
        assertThat(outcome.group(2)).contains("Cannot write to");
        long acknowledged = Long.parseLong(outcome.group(1));
        try (Bank bank = Bank.open(directory, engine)) {
            assertThat(bank.payments()).isPositive().isEqualTo(acknowledged);
            bank.pay("a", "b", 1);
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    static final class Filler {
        public static void main(String[] arguments) {
            GraphOptions options = GraphOptions.defaults()
                    .withEngine(Engine.valueOf(arguments[1]))
                    .withCacheBytes(1L << 30);
            try (Bank bank = Bank.open(
                    Path.of(arguments[0]), options, Tuning.DEFAULT.withFormat(Format.valueOf(arguments[2])))) {
                int acknowledged = 0;
                try {
                    for (; acknowledged < 200; acknowledged++) {
                        bank.graph()
                                .update(tx ->
                                        tx.updateEdge(bank.pay(tx, "a", "b", 1), Map.of("memo", "m".repeat(1 << 20))));
                    }
                } catch (TidegraphException e) {
                    System.out.println("acknowledged " + acknowledged + ", then " + e);
                }
            }
        }
    }

    private Bank openFaulty() {
        Tuning tuning = WatchedEngine.watched(Tuning.DEFAULT.withFormat(Format.V1), (real, batch) -> {
            if (fault == Fault.WRITE_FAILS) {
                throw new StorageException("the disk is full");
            }
            if (fault != Fault.SYNC_FAILS_AND_IS_LOST) {
                real.commit(batch);
            }
            if (fault != Fault.NONE) {
                throw new OutcomeUnknownException("the sync failed");
            }
        });
        return Bank.open(directory, GraphOptions.defaults().withEngine(engine), tuning);
    }
}
