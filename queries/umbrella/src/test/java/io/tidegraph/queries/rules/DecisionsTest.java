package io.tidegraph.queries.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Edge;
import io.tidegraph.EdgeAddition;
import io.tidegraph.Graph;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.Window;
import io.tidegraph.queries.language.Query;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Payments that come late, or again. */
class DecisionsTest extends OnBank {
    private static final String LIMIT = """
        CREATE RULE daily FOR ()-[e:pay]->() {
          CALL flow.velocity(e, 'payer', duration('P1D')) YIELD total WHERE total > 1000 RETURN 'refuse' AS outcome, total
        }""";

    @Test
    void aLimitHoldsInWhateverOrderPaymentsCome() {
        run(LIMIT);
        assertThat(LongStream.of(902, 901, 900)
                        .mapToObj(amount -> checked(1, 2, amount).outcome()))
                .containsExactly(RuleOutcome.PASS, RuleOutcome.REFUSE, RuleOutcome.REFUSE);
    }

    @Test
    void aCycleWhoseMiddleComesLastIsRefused() {
        run(
                "CREATE RULE r FOR ()-[e:pay]->() { CALL flow.closesCycle(e, 12, '7d') YIELD edges RETURN 'refuse' AS outcome, [x IN edges | x.ref] AS refs }");
        checked(1, 2, 1);
        checked(3, 1, 3);
        assertThat(checked(2, 3, 2).rulings().get(0).evidence()).hasToString("[{refs=[1>2:1, 2>3:2, 3>1:3]}]");
    }

    @Test
    void aFlaggedPaymentKeepsItsVerdictWhateverBecomesOfItAndTheRule() {
        run(LARGE);
        Verdict first = checked(1, 2, 500);
        run("MATCH ()-[e:pay]->() SET e.note = 'reversed', e.amount = 0; DROP RULE large; CALL rules.closeAlert(1)");
        assertThat(checked(1, 2, 500)).isEqualTo(first);
        assertThat(alerts(0)).hasSize(1);
        run("CALL rules.deleteAlert(1)");
        Verdict erased = checked(1, 2, 500);
        assertThat(erased.outcome()).isEqualTo(RuleOutcome.FLAG);
        assertThat(erased.rulings().get(0).evidence()).isEmpty();
        assertThat(erased.rulings().get(0).subject()).isEmpty();
    }

    @Test
    void aPaymentThatAnEarlierReleaseFlaggedIsKnownByItsAlert() {
        run(LARGE);
        checked(1, 2, 500);
        checked(1, 2, 5);
        graph.update(tx -> tx.catalog()
                .entries("decisions")
                .keySet()
                .forEach(name -> tx.catalog().remove("decisions", name)));
        assertThat(checked(1, 2, 500).outcome()).isEqualTo(RuleOutcome.FLAG);
        assertThat(checked(1, 2, 5).outcome()).isEqualTo(RuleOutcome.PASS);
    }

    @Test
    void onlyTheOriginalIsNoOtherContentsAfterAChange() {
        checked(1, 2, 5);
        run("MATCH ()-[e:pay]->() SET e.note = 'reversed'; MATCH ()-[e:pay]->() SET e.amount = -5");
        assertThat(Stream.of("5.00", "6")
                        .map(amount -> graph.write(tx -> {
                            Edge stored = tx.edge(tx.findEdge(tx.schema().edgeType("pay"), "1>2:5"));
                            return tx.addEdgeOnce(
                                            stored.type(),
                                            stored.source(),
                                            stored.target(),
                                            Map.of(
                                                    "t",
                                                    Instant.ofEpochMilli(5),
                                                    "amount",
                                                    new BigDecimal(amount),
                                                    "ref",
                                                    "1>2:5"))
                                    .status();
                        })))
                .containsExactly(EdgeAddition.Status.ALREADY_PRESENT, EdgeAddition.Status.PRESENT_WITH_OTHER_CONTENTS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRefusalStaysOnlyIfItIsFinal(boolean isFinal) {
        run(LIMIT + " OPTIONS {final: " + isFinal + "}");
        checked(1, 2, 900);
        Verdict first = checked(1, 2, 200);
        assertThat(checked(1, 2, 200)).isEqualTo(first);
        run("MATCH (a:Account {id: 1})-[e:pay]->() DELETE e; DROP RULE daily;" + LARGE.replace("100", "999"));
        assertThat(checked(1, 2, 200).outcome()).isEqualTo(isFinal ? RuleOutcome.REFUSE : RuleOutcome.PASS);
        assertThat(payments()).isEqualTo(isFinal ? "[[[]]]" : "[[[1>2:200]]]");
        assertThat(run("CALL rules.decision('1>2:200') YIELD outcome, rules RETURN outcome, keys(rules)"))
                .isEqualTo(isFinal ? "[[refuse, [daily]]]" : "[[pass, [large]]]");
        assertThat(run("CALL rules.decision('1>2:900')")).isEqualTo("[]");
        assertThat(alerts(0)).hasSize(1);
    }

    @Test
    void aPipelineGivesEachDecisionItsOwnVersionAndKnowsRepeatsWithinAGroup() {
        run(LARGE + ";" + LIMIT + " OPTIONS {final: true}");
        Map<Long, Long> versions = new ConcurrentHashMap<>();
        List<CompletableFuture<RuleOutcome>> outcomes = new ArrayList<>();
        CompletableFuture<Boolean> gathered = new CompletableFuture<>();
        try (Pipeline pipeline = graph.pipeline(PipelineOptions.defaults())) {
            pipeline.submit(tx -> gathered.join());
            for (long amount : new long[] {5, 500, 500, 600, 600, 5, 6}) {
                outcomes.add(pipeline.submit(tx -> {
                    pay(tx, 1, 2, amount);
                    RuleOutcome outcome = Rules.check(tx).outcome();
                    tx.afterCommit(version -> versions.putIfAbsent(amount, version));
                    return outcome;
                }));
            }
            gathered.complete(true);
        }
        assertThat(outcomes.stream().map(CompletableFuture::join).toList())
                .hasToString("[PASS, FLAG, FLAG, REFUSE, REFUSE, PASS, PASS]");
        graph.close();
        graph = Graph.open(directory.resolve("db"));
        assertThat(versions).hasSize(4).allSatisfy((amount, version) -> {
            Decision decision = graph.read(tx -> Rules.decision(tx, tx.schema().edgeType("pay"), "1>2:" + amount))
                    .orElseThrow();
            assertThat(decision.version()).isEqualTo(version);
            assertThat(decision.rules()).containsOnlyKeys("daily", "large").containsEntry("large", LARGE);
        });
    }

    @Test
    void clientsOfOneMerchantStaySerializableUnderALimit() throws InterruptedException {
        run(LIMIT.replace("payer", "payee")
                .replace("total > 1000", "count > 100")
                .replace("YIELD total", "YIELD count, total"));
        List<Thread> clients = IntStream.range(2, 10)
                .mapToObj(payer ->
                        new Thread(() -> LongStream.range(0, 20).forEach(amount -> checked(payer, 1, amount))))
                .toList();
        clients.forEach(Thread::start);
        for (Thread client : clients) {
            client.join();
        }
        assertThat(run("MATCH ()-[e:pay]->() RETURN count(e)")).isEqualTo("[[100]]");
        assertThat(alerts(0)).hasSize(60);
    }

    @Test
    void aRuleIsWarnedOfEachHazardAndOfNoOther() {
        run(
                "CREATE GRAPH TYPE { (:Account)-[:wire {t TIMESTAMP TIME, amount DECIMAL AMOUNT, code STRING CURRENCY}]->(:Account) }");
        String path = "MATCH p = (b)-[:wire]->{1,8}(a) RETURN 'flag' AS outcome, p";
        assertThat(warnings("MATCH (a)-[x:wire]->() RETURN 'flag' AS outcome, sum(x.amount) AS total"))
                .singleElement()
                .asString()
                .contains("sum(x.amount)", "x.code");
        assertThat(warnings("MATCH (a)-[x:wire]->() SINCE e.t - duration('P1D') RETURN 'flag' AS outcome"))
                .singleElement()
                .asString()
                .contains("late");
        assertThat(warnings("MATCH (a)-[x:wire]->() WHERE x.t > e.t - duration('P1D') RETURN 'flag' AS outcome"))
                .hasSize(1);
        assertThat(warnings(path)).singleElement().asString().contains("exponentially");
        assertThat(warnings(path + " LIMIT 1")).isEmpty();
        assertThat(warnings("MATCH (a)-[x:wire {code: e.code}]->() RETURN 'flag' AS outcome, sum(x.amount) AS total"))
                .isEmpty();
        assertThat(warnings("CALL flow.velocity(e, 'payer', '1d') YIELD total RETURN 'flag' AS outcome"))
                .isEmpty();
    }

    @Test
    void aWrongArgumentIsNamed() {
        checked(1, 2, 5);
        String call = "MATCH ()-[e:pay]->() CALL flow.%s YIELD %s RETURN 1";
        assertFails(call.formatted("velocity(e, 'sender', '1d')", "total"), "'payer' or 'payee'");
        assertFails(call.formatted("velocity(e, 'payer', duration('P1M'))", "total"), "without months");
        assertFails(call.formatted("velocity(1, 'payer', '1d')", "total"), "is an edge");
        assertFails(call.formatted("closesCycle(e, 1, '1d')", "edges"), "2 or more hops");
        assertFails(LIMIT + " OPTIONS {final: 1}", "true or false");
    }

    @Test
    void aCallThatCouldNeverWorkIsRefusedWhenTheRuleIsCreated() {
        run("ALTER GRAPH TYPE ADD (:Account)-[:wire {t TIMESTAMP TIME, amount DECIMAL}]->(:Account)");
        String rule = "CREATE RULE r FOR (a)-[e:%s]->() { CALL flow.%s RETURN 'flag' AS outcome }";
        assertFails(rule.formatted("pay", "velocity(e, 'payer', duration('P1M')) YIELD total"), "without months");
        assertFails(rule.formatted("pay", "velocity(e, 'sender', '1d') YIELD total"), "'payer' or 'payee'");
        assertFails(rule.formatted("pay", "velocity(a, 'payer', '1d') YIELD total"), "not a vertex");
        assertFails(rule.formatted("pay", "closesCycle(e, 1, '1d') YIELD edges"), "2 or more hops");
        assertFails(rule.formatted("pay", "newPayee(e, '0d') YIELD isNew"), "above 0");
        assertFails(rule.formatted("wire", "velocity(e, 'payer', '1d') YIELD total"), "AMOUNT");
        String unknownType =
                "MATCH (a:Account {id: 1}) CREATE (a)-[w:wire {t: 0, amount: 9}]->(a) WITH w UNWIND [w] AS e"
                        + " CALL flow.velocity(e, 'payer', '1d') YIELD %s AS n RETURN n";
        assertFails(unknownType.formatted("total"), "AMOUNT");
        assertThat(run(unknownType.formatted("count"))).isEqualTo("[[1]]");
    }

    @Test
    void aFeatureThatTheWindowsDoNotGiveIsWarnedOf() {
        run("ALTER GRAPH TYPE ADD (:Account)-[:wire {t TIMESTAMP TIME, amount DECIMAL AMOUNT}]->(:Account)");
        String feature =
                "CALL flow.features(e, ['1d']) YIELD features WHERE features.payer_out_sum_%s > 5 RETURN 'flag' AS outcome";
        assertThat(warnings(feature.formatted("7d"))).singleElement().asString().contains("payer_out_sum_7d");
        assertThat(warnings(feature.formatted("1d"))).isEmpty();
    }

    @Test
    void aRetryByMergeHasItsFirstVerdict() {
        run(LARGE + """
            ; CREATE RULE send(ref STRING, amount DECIMAL) {
              MATCH (a:Account {id: 1}), (b:Account {id: 2})
              MERGE (a)-[e:pay {ref: $ref}]->(b) ON CREATE SET e.t = 0, e.amount = $amount
              RETURN CASE WHEN b.blocked THEN 'refuse' ELSE 'pass' END AS outcome
            }""");
        String send = "CALL rules.invoke('send', {ref: 'p%1$d', amount: %1$d}) YIELD outcome RETURN outcome";
        for (int round = 0; round < 3; round++) {
            assertThat(run(send.formatted(500)) + run(send.formatted(5))).isEqualTo("[[flag]][[pass]]");
            run("MATCH (b:Account {id: 2}) SET b.blocked = " + (round > 0));
        }
        assertThat(run(send.formatted(6))).isEqualTo("[[refuse]]");
        assertThat(alerts(0)).hasSize(2);
    }

    @Test
    void aRuleThatFailedHasRefusedNothingForGood() {
        String rule =
                "CREATE OR REPLACE RULE r FOR ()-[e:pay]->() { FILTER 1 / (e.amount - %d) > 9 RETURN 'refuse' AS outcome } OPTIONS {final: true}";
        run(rule.formatted(5));
        assertThat(checked(1, 2, 5).outcome()).isEqualTo(RuleOutcome.REFUSE);
        run(rule.formatted(4));
        assertThat(checked(1, 2, 5).outcome()).isEqualTo(RuleOutcome.PASS);
        graph.purge(graph.schema().edgeType("pay"), Window.ALL);
        assertThat(run("CALL rules.decision('1>2:5')")).isEqualTo("[]");
    }

    @Test
    void aFinalSkipHoldsBesideARefusalThatIsNotFinal() {
        run(LIMIT + "; CREATE RULE s FOR ()-[e:pay]->() { RETURN 'skip' AS outcome } OPTIONS {final: true}");
        assertThat(checked(1, 2, 2000).outcome()).isEqualTo(RuleOutcome.REFUSE);
        run("SUSPEND RULE s; SUSPEND RULE daily");
        assertThat(checked(1, 2, 2000).outcome()).isEqualTo(RuleOutcome.REFUSE);
    }

    @Test
    void aDecisionNamesTheRulesThatJudgedLastWhateverOtherIdsTheGraphHas() {
        run(LIMIT + "; ALTER GRAPH TYPE ADD (:Account)-[:fee {n INTEGER ID}]->(:Account)");
        checked(1, 2, 2000);
        run(LIMIT.replace("CREATE", "CREATE OR REPLACE").replace("1000", "1500"));
        checked(1, 2, 2000);
        assertThat(run("CALL rules.decision('1>2:2000') YIELD rules RETURN rules.daily"))
                .contains("total > 1500");
    }

    private List<String> warnings(String query) {
        List<String> warnings = Query.prepare("CREATE OR REPLACE RULE r FOR (a)-[e:wire]->(b) { " + query + " }")
                .run(graph, Map.of())
                .warnings();
        List<String> listed = graph.read(tx -> Rules.warnings(tx, "r"));
        assertThat(listed).isEqualTo(warnings);
        return warnings;
    }
}
