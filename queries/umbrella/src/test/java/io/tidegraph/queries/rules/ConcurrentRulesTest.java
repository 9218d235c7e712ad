package io.tidegraph.queries.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tidegraph.ConflictException;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConcurrentRulesTest extends OnBank {
    @Test
    void twoPaymentsThatTogetherBreakARuleCannotBothCommit() {
        run(NO_RETURN);
        try (Transaction there = graph.beginWrite();
                Transaction back = graph.beginWrite()) {
            pay(there, 1, 2, 1);
            pay(back, 2, 1, 1);
            there.commit();
            assertThatThrownBy(back::commit).isInstanceOf(ConflictException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"first", "another", "resumed"})
    void aPaymentCannotOutrunARuleThatComesInMeanwhile(String which) {
        run(
                which.equals("first")
                        ? "RETURN 1"
                        : LARGE + ";" + NO_RETURN + (which.equals("resumed") ? "; SUSPEND" : "; DROP")
                                + " RULE no_return");
        checked(1, 2, 1);
        AtomicInteger attempts = new AtomicInteger();
        assertThatThrownBy(() -> graph.update(tx -> {
                    pay(tx, 2, 1, 1);
                    if (attempts.incrementAndGet() == 1) {
                        run(which.equals("resumed") ? "RESUME RULE no_return" : NO_RETURN);
                    }
                }))
                .isInstanceOf(RuleRefusedException.class);
        assertThat(attempts).hasValue(2);
        assertThat(alerts(0)).hasSize(1);
    }

    @Test
    void unrelatedPaymentsDoNotConflictThoughEachRaisesAnAlert() {
        run(NO_RETURN + "; CREATE RULE large FOR ()-[e:pay WHERE e.amount > 100]->() { RETURN 'flag' AS outcome }");
        checked(6, 5, 1);
        try (Transaction a = graph.beginWrite();
                Transaction b = graph.beginWrite();
                Transaction c = graph.beginWrite()) {
            pay(a, 1, 9, 500);
            pay(b, 2, 9, 500);
            pay(c, 5, 6, 500);
            List.of(a, b, c).forEach(Rules::check);
            List.of(c, b, a).forEach(Transaction::commit);
        }
        assertThat(alerts(0))
                .extracting(alert -> alert.ruling().subject().get("from"))
                .containsExactly(5L, 2L, 1L);
    }

    /** Each payment comes twice, from racing threads and a pipeline, while a reader follows the alerts. */
    @Test
    @Timeout(120)
    void aLimitHoldsUnderContention() throws Exception {
        long seed = Long.getLong("tidegraph.seed", 8);
        run("""
            CREATE RULE cap FOR (a)-[:pay]->() {
              MATCH (a)-[e:pay]->() WITH sum(e.amount) AS total WHERE total > 1000 RETURN 'refuse' AS outcome, total
            } ON REFUSE { SET a.flags = coalesce(a.flags, 0) + 1 }""");
        Set<List<Long>> refused = ConcurrentHashMap.newKeySet();
        Set<List<Long>> committed = ConcurrentHashMap.newKeySet();
        ExecutorService threads = Executors.newCachedThreadPool();
        List<Alert> followed = new ArrayList<>();
        try (Pipeline pipeline = graph.pipeline(PipelineOptions.defaults())) {
            List<Future<?>> payers = new ArrayList<>();
            for (int thread = 0; thread < 8; thread++) {
                Random random = new Random(seed + thread / 2);
                boolean piped = thread % 4 == 0;
                payers.add(threads.submit(() -> {
                    for (int i = 0; i < 40; i++) {
                        List<Long> payment =
                                List.of(1L + random.nextInt(3), 4L + random.nextInt(6), 1L + random.nextInt(99));
                        Function<Transaction, Long> body =
                                tx -> pay(tx, payment.get(0), payment.get(1), payment.get(2));
                        Throwable answer = piped
                                ? pipeline.submit(body)
                                        .handle((edge, failure) -> failure)
                                        .join()
                                : catchThrowable(() -> graph.write(body));
                        assertThat(answer == null || answer instanceof RuleRefusedException)
                                .as("%s", answer)
                                .isTrue();
                        (answer == null ? committed : refused).add(payment);
                    }
                }));
            }
            while (!payers.stream().allMatch(Future::isDone)) {
                followed.addAll(alerts(followed.size()));
                Thread.sleep(5);
            }
            for (Future<?> payer : payers) {
                payer.get();
            }
        } finally {
            threads.shutdown();
        }
        followed.addAll(alerts(followed.size()));
        assertThat(followed)
                .as("seed %d", seed)
                .isEqualTo(alerts(0))
                .hasSameSizeAs(refused)
                .isNotEmpty();
        assertThat(committed).doesNotContainAnyElementsOf(refused);
        assertThat(
                        run(
                                "MATCH (a)-[e:pay]->() WITH a, sum(e.amount) AS total, count(e) AS n RETURN max(total) <= 1000, sum(n), sum(a.flags)"))
                .isEqualTo("[[true, " + committed.size() + ", " + refused.size() + "]]");
    }
}
