package io.tidegraph.queries.investigate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import io.tidegraph.Budget;
import io.tidegraph.BudgetExceededException;
import io.tidegraph.Graph;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import io.tidegraph.VertexType;
import io.tidegraph.queries.language.Language;
import io.tidegraph.queries.language.Query;
import io.tidegraph.queries.language.QueryException;
import io.tidegraph.queries.language.Result;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What all tools share: options, keys, times, ids, budgets and {@code CALL}. */
class InvestigationTest {
    private static final String BANK = """
            CREATE GRAPH TYPE { (:Account {id STRING KEY}), (:Person {id INTEGER KEY}), (:Firm {id INTEGER KEY}),
                (:Branch {bank STRING KEY, code INTEGER KEY}),
                (:Account)-[:transfer {at TIMESTAMP TIME, amount DECIMAL AMOUNT, currency STRING CURRENCY, ref STRING ID}]->(:Account),
                (:Account)-[:knows]->(:Account),
                (:Person|Firm)-[:lends {day DATE TIME}]->(:Person|Firm),
                (:Branch)-[:ships {step INTEGER TIME}]->(:Branch) };
            CREATE (:Person {id: 1})-[:lends {day: date('2024-01-01')}]->(f:Firm {id: 1}),
                (f)-[:lends {day: date('2024-01-03')}]->(:Person {id: 2}),
                (:Branch {bank: 'a,"b', code: 7})-[:ships {step: -9223372036854775807}]->(b:Branch {bank: '012', code: 8}),
                (b)-[:ships {step: 9223372036854775806}]->(:Branch {bank: 'z', code: 9})
            """;
    private static final List<String> PAYMENTS =
            List.of("a b 1 10.00 EUR", "b c 2 9.90 EUR", "c a 3 1500 JPY", "b a 4 10.00 USD");

    @TempDir
    Path directory;

    private Graph graph;

    @BeforeEach
    void open() {
        graph = bank("bank", PAYMENTS);
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @Test
    void aCallGivesWhatTheMethodGives() {
        List<Finding> cycles = run(Investigation.cycles(4).with(Option.WITHIN, Duration.ofDays(2)));
        assertThat(cycles).extracting(finding -> finding.row().get("accounts")).containsExactly(List.of("a", "b", "c"));
        assertThat(call("CALL detect.cycles({maxHops: 4, within: duration('P2D')}) YIELD id, edges RETURN id, edges"))
                .containsExactly(List.of(cycles.get(0).id(), cycles.get(0).row().get("edges")));
        assertThat(
                        call(
                                "MATCH (x:Account {id: 'b'}) CALL trace({from: x, since: date('2024-01-03')}) YIELD account RETURN account"))
                .containsExactly(List.of("a"));
        assertThat(call("CALL detect.fanIn({minAccounts: 2}) YIELD account, amount, count RETURN *"))
                .containsExactly(Arrays.asList("a", null, null));
    }

    @Test
    void aStatementCanChangeWhatItsCallFinds() {
        call(
                "CALL detect.cycles({maxHops: 3}) YIELD accounts UNWIND accounts AS key MATCH (x:Account {id: key}) DETACH DELETE x");
        assertThat(call("MATCH (x:Account) RETURN count(x)")).containsExactly(List.of(0L));
    }

    @Test
    void currenciesAreNeverAddedOrCompared() {
        assertThat(run(Investigation.passThrough("7d")))
                .extracting(
                        finding -> finding.row().get("accounts"),
                        finding -> finding.row().get("amount"))
                .containsExactly(tuple(List.of("a", "b", "c"), new BigDecimal("9.90")));
        assertThat(run(Investigation.cycles(3)))
                .hasSize(2)
                .allMatch(finding -> finding.row().get("amount") == null);
        assertRefused(Investigation.trace("a").with(Option.MIN_AMOUNT, 5), "`minAmount` needs `currency`");
        assertRefused(Investigation.trace("a").with(Option.ATTRIBUTE, 5), "`attribute` needs `currency`");
        assertRefused(Investigation.fanIn().with(Option.RANK_BY, "amount"), "`rankBy` needs `currency`");
        assertRefused(
                Investigation.trace("a").with(Option.TRUNCATE, 1).with(Option.TRUNCATE_ORDER, "amount-descending"),
                "all currencies");
    }

    @Test
    void aMisspeltCurrencyIsNotReportedAsClean() {
        assertThatThrownBy(() -> run(Investigation.cycles(3).with(Option.CURRENCY, "eur")))
                .hasMessageContainingAll("'eur'", "EUR");
        assertThatThrownBy(() -> run(Investigation.trace("c").with(Option.CURRENCY, "Yen")))
                .hasMessage("No edge is in 'Yen', but some are in 'EUR', 'JPY', 'USD'");
    }

    @Test
    void aCurrencyThatOnlyOtherAccountsUseIsNoError() {
        graph.close();
        graph = bank("coins", List.of("a b 1 5 USDT", "c d 1 5 USD"));
        Investigation dollars = Investigation.trace("a").with(Option.CURRENCY, "USD");
        assertThat(run(dollars)).isEmpty();
        assertThat(graph.<List<Finding>>write(tx -> dollars.run(tx).toList())).isEmpty();
    }

    @Test
    void anIdOutlastsAnotherImportInAnotherOrder() {
        List<String> reversed = new ArrayList<>(PAYMENTS);
        Collections.reverse(reversed);
        reversed.add(0, "x y 1 5 EUR");
        List<String> ids =
                run(Investigation.cycles(3)).stream().map(Finding::id).toList();
        graph.close();
        graph = bank("other", reversed);
        assertThat(run(Investigation.cycles(5).with(Option.EQUAL_TIMES, true)))
                .extracting(Finding::id)
                .hasSize(2)
                .containsExactlyInAnyOrderElementsOf(ids);
    }

    @Test
    void whatCannotBeAnsweredIsRefused() {
        assertRefused(Investigation.cycles(3).with(Option.TYPES, "knows"), "'knows' edges have no time");
        assertRefused(Investigation.trace("a").with(Option.TYPES, List.of("transfer", "ships")), "different kinds");
        assertRefused(Investigation.cycles(3).with(Option.WITHIN, 30), "`within` must be a duration");
        assertRefused(Investigation.cycles(3).with(Option.SINCE, 20240101), "`since` must be a time");
        assertRefused(Investigation.cycles(3).with(Option.TYPES, "ships").with(Option.WITHIN, "3d"), "bare integer");
        assertRefused(Investigation.cycles(3).with(Option.MIN_HOPS, 4), "from 1 to 3");
        assertRefused(Investigation.cycles(1), "from 2 to 62");
        assertThatThrownBy(() -> run(Investigation.trace("nobody")))
                .hasMessage("There is no Account with the key 'nobody'");
        assertThatThrownBy(() -> call("CALL trace({from: 'a', maxhops: 2})"))
                .isInstanceOf(QueryException.class)
                .hasMessageContainingAll("no option `maxhops`", "`maxHops`");
        assertThatThrownBy(() -> run(Investigation.fanIn().with(Option.WHERE, "true DELETE e")))
                .hasMessageContaining("one expression");
    }

    @Test
    void keysAndTimesOfEveryKindWork() {
        Investigation lent = Investigation.trace("1").with(Option.TYPES, "lends");
        assertRefused(lent, "set `fromType` to Person or Firm");
        assertThat(arrivals(lent.with(Option.FROM_TYPE, "Person"))).isEqualTo("1@2024-01-01 2@2024-01-03");
        assertThat(arrivals(lent.with(Option.FROM_TYPE, "Person").with(Option.MAX_GAP, "47h")))
                .isEqualTo("1@2024-01-01");
        Investigation shipped = Investigation.trace(" [\"a,\\\"\\u0062\", 7]").with(Option.TYPES, "ships");
        assertThat(arrivals(shipped)).isEqualTo("[012, 8]@-9223372036854775807 [z, 9]@9223372036854775806");
        assertThat(arrivals(shipped.with(Option.FROM, List.of("z", 9)).with(Option.BACKWARD, true)))
                .isEqualTo("[012, 8]@9223372036854775806 [a,\"b, 7]@-9223372036854775807");
        call("MATCH (b:Branch {code: 8}), (a:Branch {code: 7}) CREATE (b)-[:ships {step: 9223372036854775806}]->(a)");
        assertThat(run(Investigation.cycles(2).with(Option.TYPES, "ships"))).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"trace", "cycles", "fan-in", "scatter-gather", "gather-scatter", "pass-through"})
    void anyBudgetGivesTheWholeAnswerOrItsStartAndSaysSo(String tool) {
        try (Graph large = Graph.open(directory.resolve("large"))) {
            large.write(tx -> new RandomBank(tx, new Random(3), 30, 900, 60));
            Map<String, Object> options = switch (tool) {
                case "trace" -> Map.of("from", 1);
                case "cycles" -> Map.of("maxHops", 3, "within", 10);
                default -> Map.of("within", 30);
            };
            Investigation investigation = Investigation.of(tool, options);
            List<String> all = large.read(tx ->
                    investigation.run(tx).toList().stream().map(Finding::id).toList());
            assertThat(all).isNotEmpty();
            Set<Boolean> outcomes = new HashSet<>();
            for (long limit = 1; limit < 10_000_000; limit *= 3) {
                outcomes.add(endsUnder(large, investigation, Budget.UNLIMITED.withMaxEdges(limit), all));
                outcomes.add(endsUnder(large, investigation, Budget.UNLIMITED.withMaxMemoryBytes(limit), all));
            }
            assertThat(outcomes).containsExactlyInAnyOrder(true, false);
        }
    }

    @Test
    @Timeout(30)
    void anEndlessSearchStreamsAndCanBeStopped() {
        try (Graph dense = Graph.open(directory.resolve("dense"))) {
            dense.write(tx -> new RandomBank(tx, new Random(3), 40, 4000, 4000));
            try (ReadTransaction tx = dense.beginRead();
                    Findings findings = Investigation.cycles(30).run(tx)) {
                Object start = findings.next().row().get("first");
                tx.meter().cancel();
                assertThatThrownBy(findings::toList)
                        .hasMessageContaining("not covered: cycles that start at or after " + start);
            }
            try (ReadTransaction tx = dense.beginRead()) {
                tx.limit(Budget.UNLIMITED.withTime(Duration.ofMillis(200)));
                Query silent = Query.prepare("CALL investigate('cycles', {maxHops: 40, minHops: 40})");
                Result rows = silent.run(tx);
                assertThat(rows.next()).isTrue();
                assertThat(rows.get("uncovered")).isEqualTo("everything");
                assertThatThrownBy(rows::toList).isInstanceOf(BudgetExceededException.class);
            }
        }
    }

    /** Every way back from the clique leads through the hub, which is already on the path. */
    @Test
    @Timeout(30)
    void aBlockedCliqueIsNotSearchedPathByPath() {
        List<String> payments = new ArrayList<>(List.of("home hub 1 1 EUR", "hub home 9 1 EUR"));
        for (int i = 0; i < 25; i++) {
            payments.addAll(List.of("hub n" + i + " 2 1 EUR", "n" + i + " hub 8 1 EUR"));
            for (int j = 0; j < i; j++) {
                payments.addAll(List.of("n" + i + " n" + j + " 5 1 EUR", "n" + j + " n" + i + " 5 1 EUR"));
            }
        }
        graph.close();
        graph = bank("clique", payments);
        try (ReadTransaction tx = graph.beginRead();
                Findings findings =
                        Investigation.cycles(20).with(Option.EQUAL_TIMES, true).run(tx)) {
            assertThat(findings.next().row()).containsEntry("accounts", List.of("home", "hub"));
        }
    }

    private static boolean endsUnder(Graph graph, Investigation investigation, Budget budget, List<String> all) {
        List<String> given = new ArrayList<>();
        try (ReadTransaction tx = graph.beginRead()) {
            Meter meter = tx.limit(budget);
            Findings findings = investigation.run(tx);
            Throwable failure = catchThrowable(() -> findings.forEachRemaining(finding -> given.add(finding.id())));
            assertThat(given).isEqualTo(failure == null ? all : all.subList(0, given.size()));
            assertThat(findings.uncovered().isEmpty()).isEqualTo(failure == null);
            if (failure != null) {
                assertThat(failure)
                        .isInstanceOf(BudgetExceededException.class)
                        .hasMessageContaining(findings.uncovered().orElseThrow());
                assertThatThrownBy(findings::hasNext).isSameAs(failure);
            }
            assertThatCode(() -> meter.reserve(budget.maxMemoryBytes()))
                    .as("all memory is given back")
                    .doesNotThrowAnyException();
            return failure == null;
        }
    }

    /** Each payment is its ends, its day in January, its amount and its currency. */
    private Graph bank(String name, List<String> payments) {
        Graph bank = Graph.open(directory.resolve(name));
        Language.standard().prepareAll(BANK).forEach(query -> query.run(bank, Map.of()));
        VertexType account = bank.schema().vertexType("Account");
        bank.update(tx -> payments.forEach(payment -> {
            String[] parts = payment.split(" ");
            Instant at = Instant.parse("2024-01-0" + parts[2] + "T00:00:00Z");
            tx.addEdge(
                    tx.schema().edgeType("transfer"),
                    tx.findOrAddVertex(account, parts[0]),
                    tx.findOrAddVertex(account, parts[1]),
                    Map.of("at", at, "amount", new BigDecimal(parts[3]), "currency", parts[4], "ref", payment));
        }));
        return bank;
    }

    private List<Finding> run(Investigation investigation) {
        return graph.read(tx -> investigation.run(tx).toList());
    }

    private String arrivals(Investigation trace) {
        return run(trace).stream()
                .map(finding ->
                        finding.row().get("account") + "@" + finding.row().get("arrival"))
                .collect(Collectors.joining(" "));
    }

    private List<List<Object>> call(String statement) {
        return Query.prepare(statement).run(graph, Map.of()).toList();
    }

    private void assertRefused(Investigation investigation, String message) {
        assertThatThrownBy(() -> run(investigation))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
