package io.tidegraph.queries.investigate;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.TimeAxis;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.queries.language.Query;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run says what it passed over for equal times or for its currency, and only then. */
class PassedOverTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"trace", "cycles", "scatter-gather", "gather-scatter", "pass-through"})
    void wheneverEqualTimesWouldChangeTheAnswerItIsSaid(String tool) {
        Set<Boolean> outcomes = new HashSet<>();
        RandomBank.play(directory, 300, bank -> {
            RandomBank.Question question = bank.ask(tool);
            switch (tool) {
                case "trace" -> {
                    question.always("from", 0);
                    question.flag("backward");
                    question.sometimes("maxHops", 3, 0);
                    question.sometimes("minHops", 2, 0);
                    question.sometimes("maxGap", bank.random.nextInt(3), 0);
                }
                case "cycles" -> {
                    question.always("maxHops", 2 + bank.random.nextInt(3));
                    question.sometimes("within", 2, 0);
                    question.sometimes("from", 0, 0);
                }
                case "pass-through" -> question.always("within", 2);
                default -> {
                    question.always("minAccounts", 2);
                    question.sometimes("within", 3, 0);
                }
            }
            question.options.computeIfPresent(
                    "currency",
                    (key, wanted) -> bank.payments.stream()
                                    .anyMatch(payment -> payment.currency().equals(wanted))
                            ? wanted
                            : null);
            Set<Object> strict = answer(tool, question);
            boolean said = question.passedOver().toString().contains("--equal-times");
            List<RandomBank.Payment> payments = question.payments();
            boolean tied = payments.stream()
                    .anyMatch(
                            in -> payments.stream().anyMatch(out -> in.to() == out.from() && in.time() == out.time()));
            question.options.put("equalTimes", true);
            assertThat(said || strict.equals(answer(tool, question)))
                    .as("silent: %s", question)
                    .isTrue();
            assertThat(tied || !said).as("needless: %s", question).isTrue();
            assertThat(question.passedOver().toString()).doesNotContain("--equal-times");
            outcomes.add(said);
        });
        assertThat(outcomes).hasSize(2);
    }

    private static Set<Object> answer(String tool, RandomBank.Question question) {
        return question.answer().stream()
                .<Object>map(finding -> tool.equals("trace")
                        ? List.of(finding.row().get("account"), finding.row().get("arrival"))
                        : finding.id())
                .collect(Collectors.toSet());
    }

    @Test
    void equalTimesThatCanHideNothingAreNotMentioned() {
        try (Graph graph = bank("a b 1 100 EUR", "b c 1 7 EUR", "c a 9 7 EUR", "x y 1 5 USD")) {
            assertThat(passedOver(graph, Investigation.passThrough(2))).isEmpty();
            assertThat(passedOver(graph, Investigation.cycles(2))).isEmpty();
            assertThat(passedOver(graph, Investigation.fanIn())).isEmpty();
            assertThat(passedOver(
                            graph,
                            Investigation.trace("a").with(Option.MAX_HOPS, 1).with(Option.CURRENCY, "EUR")))
                    .isEmpty();
            assertThat(passedOver(graph, Investigation.cycles(3)))
                    .singleElement()
                    .asString()
                    .contains("'b'");
        }
    }

    @Test
    void otherCurrenciesAreNamed() {
        try (Graph graph = bank("a b 1 100 EUR", "b c 2 108 USD", "b d 3 1 EUR")) {
            assertThat(passedOver(graph, Investigation.passThrough(2)))
                    .singleElement()
                    .asString()
                    .contains("'b'", "'EUR'", "'USD'");
            assertThat(passedOver(graph, Investigation.passThrough(0))).isEmpty();
            assertThat(passedOver(graph, Investigation.trace("a"))).isEmpty();
            for (Investigation tool :
                    List.of(Investigation.trace("a"), Investigation.cycles(3), Investigation.fanOut())) {
                assertThat(passedOver(graph, tool.with(Option.CURRENCY, "EUR")))
                        .containsExactly("Passed over edges for their currency: 'USD'");
            }
        }
    }

    @Test
    void retainedMoneyThatMayHaveLeftIsMarkedOnItsRow() {
        try (Graph graph = bank("a b 2 100 EUR", "b x 3 108 USD", "a c 2 50 EUR", "c x 1 9 CHF", "x c 3 9 GBP")) {
            String call = "CALL trace({from: 'a', currency: 'EUR', attribute: 'all', maxHops: 1})"
                    + " YIELD account, retained, otherCurrencies, passedOver RETURN account, retained, otherCurrencies, size(passedOver) ORDER BY account";
            assertThat(rows(graph, call)).hasToString("[[b, 100, [USD], 1], [c, 50, null, 1]]");
        }
    }

    @Test
    void proceduresSayItToo() {
        try (Graph graph = bank("a b 1 100 EUR", "b c 1 99 EUR")) {
            assertThat(rows(graph, "CALL trace({from: 'a'}) YIELD passedOver RETURN passedOver"))
                    .singleElement()
                    .asString()
                    .contains("equalTimes");
            assertThat(rows(graph, "CALL investigate('pass-through', {within: 3}) YIELD passedOver RETURN passedOver"))
                    .hasSize(2)
                    .last()
                    .asString()
                    .contains("equalTimes");
        }
    }

    private static List<List<Object>> rows(Graph graph, String statement) {
        return graph.read(tx -> Query.prepare(statement).run(tx, Map.of()).toList());
    }

    private static List<String> passedOver(Graph graph, Investigation investigation) {
        return graph.read(tx -> {
            Findings findings = investigation.run(tx);
            findings.toList();
            return findings.passedOver();
        });
    }

    /** Each payment is its payer, payee, time, amount and currency. */
    private Graph bank(String... payments) {
        Graph graph = Graph.open(directory);
        graph.update(tx -> {
            VertexType account = tx.declare(VertexSpec.named("Account").key("id", ValueType.STRING));
            EdgeType transfer = tx.declare(EdgeSpec.named("transfer")
                    .between(account, account)
                    .time("at", TimeAxis.INTEGER)
                    .amount("amount", ValueType.DECIMAL)
                    .currency("currency"));
            for (String payment : payments) {
                String[] parts = payment.split(" ", -1);
                tx.addEdge(
                        transfer,
                        tx.findOrAddVertex(account, parts[0]),
                        tx.findOrAddVertex(account, parts[1]),
                        Map.of("at", Long.valueOf(parts[2]), "amount", new BigDecimal(parts[3]), "currency", parts[4]));
            }
        });
        return graph;
    }
}
