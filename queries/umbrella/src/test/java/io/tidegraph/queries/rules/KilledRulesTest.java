package io.tidegraph.queries.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A payment, its rule's action and its alert are one commit, however the process ends. */
@Tag("reliability")
class KilledRulesTest extends OnBank {
    private static final int KILLS = Boolean.getBoolean("tidegraph.long") ? 25 : 2;
    private static final int PAYERS = 4;
    private static final long AMOUNTS_PER_ROUND = 1_000_000;

    /** Refuses odd amounts and flags even ones, so that every payment leaves an alert and a count. */
    private static final String PARITY = """
        CREATE RULE parity FOR (a)-[e:pay]->() {
          RETURN CASE WHEN toInteger(e.amount) % 2 = 1 THEN 'refuse' ELSE 'flag' END AS outcome
        } ON REFUSE { SET a.flags = coalesce(a.flags, 0) + 1 } ON FLAG { SET a.flags = coalesce(a.flags, 0) + 1 }""";

    /** Pays rising amounts until it is killed, and prints each once its verdict is in. */
    static final class Payer {
        public static void main(String[] arguments) {
            Graph graph = Graph.open(Path.of(arguments[0]));
            AtomicLong amounts = new AtomicLong(Long.parseLong(arguments[1]));
            for (int thread = 0; thread < PAYERS; thread++) {
                new Thread(() -> {
                            while (!System.out.checkError()) {
                                long amount = amounts.incrementAndGet();
                                graph.write(tx -> {
                                    pay(tx, 1 + amount % 7, 9, amount);
                                    return Rules.check(tx);
                                });
                                System.out.println(amount);
                            }
                        })
                        .start();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void noVerdictIsLostOrHalfCarriedOut(Engine engine) throws IOException, InterruptedException {
        Path store = directory.resolve("killed");
        graph.close();
        open(store, GraphOptions.defaults().withEngine(engine));
        run(PARITY);
        Random random = new Random(Long.getLong("tidegraph.seed", 20_240_229));
        List<Long> acknowledged = new ArrayList<>();
        for (int round = 0; round < KILLS; round++) {
            graph.close();
            acknowledged.addAll(payUntilKilled(store, round * AMOUNTS_PER_ROUND, 1 + random.nextInt(100)));
            graph = Graph.open(store);

            List<Alert> alerts = alerts(0);
            List<Long> judged = alerts.stream()
                    .map(alert -> ((Number) alert.ruling().subject().get("amount")).longValue())
                    .sorted()
                    .toList();
            assertThat(judged).doesNotHaveDuplicates().containsAll(acknowledged);
            assertThat(alerts.stream().map(Alert::position))
                    .containsExactlyElementsOf(
                            LongStream.rangeClosed(1, alerts.size()).boxed().toList());
            assertThat(run("MATCH (a:Account) RETURN sum(a.flags)")).isEqualTo("[[" + alerts.size() + "]]");
            assertThat(
                            run(
                                    "MATCH ()-[e:pay]->() WITH toInteger(e.amount) AS amount ORDER BY amount RETURN collect(amount)"))
                    .isEqualTo("[["
                            + judged.stream().filter(amount -> amount % 2 == 0).toList() + "]]");
            assertThat(graph.check().problems()).isEmpty();
        }
        System.out.printf(
                "[reliability] %s: %d kills under a rule; %,d verdicts, none lost%n",
                engine, KILLS, acknowledged.size());
    }

    private List<Long> payUntilKilled(Path store, long firstAmount, int verdicts)
            throws IOException, InterruptedException {
        Process payer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + directory,
                        "-Dtidegraph.checkout=" + CHECKOUT,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Payer.class.getName(),
                        store.toString(),
                        Long.toString(firstAmount))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader printed = payer.inputReader()) {
            List<Long> amounts =
                    printed.lines().limit(verdicts).map(Long::valueOf).toList();
            // Before the pipe closes, which would let the payers stop by themselves.
            payer.toHandle().destroyForcibly();
            assertThat(amounts).hasSize(verdicts);
            return amounts;
        } finally {
            payer.destroyForcibly().waitFor();
        }
    }
}
