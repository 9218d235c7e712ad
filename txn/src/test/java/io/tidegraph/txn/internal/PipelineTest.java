package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.GraphOptions;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.txn.internal.support.Tuning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineTest {
    private static final PipelineOptions STREAM = PipelineOptions.defaults().withStream("payments");

    private Bank bank;

    @BeforeEach
    void open(@TempDir Path directory) {
        bank = Bank.open(directory, GraphOptions.defaults().withMaxTransactionBytes(4 << 20), Tuning.DEFAULT);
    }

    @AfterEach
    void close() {
        bank.close();
    }

    @Test
    void eachTransactionSeesItsPredecessorsYetTheyShareSyncs() {
        long groupsBefore = bank.graph().metrics().commitGroups();
        List<CompletableFuture<Long>> seen = new ArrayList<>();
        List<Long> versions = new ArrayList<>();
        CompletableFuture<Boolean> allSubmitted = new CompletableFuture<>();
        try (Pipeline pipeline = bank.graph().pipeline(PipelineOptions.defaults())) {
            for (int i = 0; i < 500; i++) {
                seen.add(pipeline.submit(tx -> {
                    allSubmitted.join();
                    tx.afterCommit(versions::add);
                    long earlier = bank.paidBy(tx, "a", 0, 1000).countRemaining();
                    bank.pay(tx, "a", "b", earlier);
                    return earlier;
                }));
            }
            allSubmitted.complete(true);
        }
        assertThat(seen.stream().map(CompletableFuture::join))
                .isEqualTo(LongStream.range(0, 500).boxed().toList());
        assertThat(versions).hasSize(500).isSorted().doesNotHaveDuplicates();
        assertThat(bank.graph().metrics().commitGroups() - groupsBefore).isLessThan(5);
    }

    @Test
    void itStopsAtTheFirstFailureAndResumesThere() {
        Pipeline pipeline = bank.graph().pipeline(STREAM);
        List<CompletableFuture<Long>> results = submitThreeOfWhichTheSecondFails(pipeline);
        assertThatThrownBy(pipeline::close).hasMessage("bad message");
        assertThat(results.get(0)).isCompleted();
        assertThatThrownBy(results.get(2)::join).hasMessageContaining("Not committed");
        assertThat(bank.payments()).isEqualTo(1);
        try (Pipeline resumed = bank.graph().pipeline(STREAM)) {
            assertThat(resumed.position()).hasValue(0);
            assertThatThrownBy(() -> resumed.submit(0, tx -> 1)).hasMessageContaining("already submitted");
            assertThatThrownBy(() -> bank.graph().pipeline(STREAM)).hasMessageContaining("Another pipeline");
        }
    }

    @Test
    void itCanCarryOnPastAFailure() {
        try (Pipeline pipeline = bank.graph().pipeline(STREAM.withStopAtFailure(false))) {
            List<CompletableFuture<Long>> results = submitThreeOfWhichTheSecondFails(pipeline);
            pipeline.flush();
            assertThatThrownBy(results.get(1)::join).hasRootCauseMessage("bad message");
            assertThat(pipeline.position()).hasValue(2);
        }
        assertThat(bank.payments()).isEqualTo(2);
    }

    @Test
    void aTransactionThatWroteNothingIsStillValidated() {
        AtomicBoolean first = new AtomicBoolean(true);
        try (Pipeline pipeline = bank.graph().pipeline(PipelineOptions.defaults())) {
            CompletableFuture<Long> count = pipeline.submit(tx -> {
                long payments = tx.count(bank.pays());
                if (first.getAndSet(false)) {
                    bank.pay("a", "b", 1);
                }
                return payments;
            });
            assertThat(count.join()).isEqualTo(1);
        }
    }

    @Test
    void transactionsThatFitAloneAreNotRefusedForSharingAGroup() {
        try (Pipeline pipeline = bank.graph().pipeline(PipelineOptions.defaults())) {
            for (int i = 0; i < 6; i++) {
                String memo = "m".repeat(i % 2 == 0 ? 400_000 : 3_900_000);
                pipeline.submit(tx -> tx.addEdge(
                        bank.pays(), bank.account(tx, "a"), bank.account(tx, "b"), Map.of("step", 1, "memo", memo)));
            }
        }
        assertThat(bank.payments()).isEqualTo(6);
    }

    @Test
    void aCheckedExceptionFromAnotherLanguageFailsOnlyWhatItShould() {
        Pipeline pipeline = bank.graph().pipeline(PipelineOptions.defaults());
        CompletableFuture<Long> committed = pipeline.submit(tx -> {
            tx.afterCommit(version -> PipelineTest.<RuntimeException>sneak(new IOException("in a callback")));
            return bank.pay(tx, "a", "b", 1);
        });
        assertThat(committed.cancel(true)).isFalse();
        pipeline.submit(tx -> PipelineTest.<RuntimeException>sneak(new IOException("in a body")));
        assertThatThrownBy(pipeline::close).hasRootCauseMessage("in a body");
        assertThat(committed).isCompleted();
        assertThat(bank.payments()).isEqualTo(1);
    }

    @SuppressWarnings("unchecked")
    private static <E extends Exception> Object sneak(Exception checked) throws E {
        throw (E) checked;
    }

    private List<CompletableFuture<Long>> submitThreeOfWhichTheSecondFails(Pipeline pipeline) {
        CompletableFuture<Boolean> allSubmitted = new CompletableFuture<>();
        List<CompletableFuture<Long>> results = LongStream.range(0, 3)
                .mapToObj(position -> pipeline.submit(position, tx -> {
                    allSubmitted.join();
                    long edge = bank.pay(tx, "a", "b", position);
                    if (position == 1) {
                        throw new IllegalArgumentException("bad message");
                    }
                    return edge;
                }))
                .toList();
        allSubmitted.complete(true);
        return results;
    }
}
