package io.tidegraph.queries.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Budget;
import io.tidegraph.BudgetExceededException;
import io.tidegraph.ReadTransaction;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryBudgetTest extends OnGraph {
    private static final long BUDGET = 1 << 20;

    /** Each value here takes a fifth to a third of the budget. */
    private static final String LIST = "[x IN range(1, 8000) | x]";

    private static final Map<String, Object> GIVEN =
            Map.of("text", "ab".repeat(60_000), "words", "word ".repeat(5_000));

    private static final List<String> LARGE_VALUES = List.of(
            LIST,
            "$text + 'x'",
            "toUpper($text)",
            "replace($text, 'a', 'c')",
            "split($words, ' ')",
            "reverse(range(1, 8000))",
            "range(1, 4000) + range(1, 4000)",
            "{list: " + LIST + "}",
            "[i IN range(1, 80) | [j IN range(1, 100) | j]]",
            "[i IN range(0, 99) | CASE i WHEN 1 THEN " + LIST + " END]",
            "reduce(all = [], i IN range(1, 8) | all + range(1, 1000))",
            "COLLECT { UNWIND range(1, 8000) AS i RETURN i }",
            "[i IN range(1, 30) | decimal(10) ^ 4000 * decimal(10) ^ 4000]",
            "toStringList(range(1, 5000))");

    static Stream<String> largeValues() {
        return LARGE_VALUES.stream();
    }

    static Stream<String> placesForMany() {
        return Stream.of(
                many(i -> "WITH *, " + LIST + " AS a" + i, " ") + " RETURN 1",
                many(i -> "UNWIND " + LIST + " AS a" + i, " ") + " RETURN 1 LIMIT 1",
                many(i -> "CALL () { UNWIND range(1, 8000) AS i RETURN collect(i) AS a" + i + " }", " ") + " RETURN 1",
                many(i -> "CALL large() YIELD list AS a" + i, " ") + " RETURN 1",
                "MATCH (a:A) WITH " + many(i -> "a.text AS a" + i, ", ") + " RETURN 1",
                "MATCH (a:A) RETURN [" + many(i -> "a", ", ") + "]",
                "WITH " + LIST + " AS a RETURN " + many(i -> "a AS a" + i, ", "),
                "RETURN " + many(i -> LIST + " = (", "") + "1" + ")".repeat(12),
                "RETURN " + many(i -> "any(a IN " + LIST + " WHERE ", "") + "true" + ")".repeat(12),
                "RETURN " + many(i -> "reduce(s = " + LIST + ", a IN [1] | ", "") + "1" + ")".repeat(12),
                "UNWIND range(1, 12) AS i WITH i, max(" + LIST + ") AS most RETURN count(*)",
                "UNWIND range(1, 24) AS i WITH i, CASE WHEN i > 12 THEN " + LIST
                        + " END AS a ORDER BY i DESC LIMIT 12 RETURN count(*)",
                "UNWIND range(1, 12) AS i RETURN count(" + LIST + "[0..7000]), collect(" + LIST + "[0..7000])[0][0]",
                "UNWIND range(1, 12) AS i RETURN " + LIST,
                many(
                                i -> "CALL () { UNWIND [1, 2] AS i WITH i, CASE i WHEN 1 THEN " + LIST
                                        + " END AS a FILTER i = 1 RETURN a AS a" + i + " ORDER BY i }",
                                " ")
                        + " RETURN 1");
    }

    @ParameterizedTest
    @MethodSource("largeValues")
    void theValuesOfOneRowAreSummed(String value) {
        assertThat(within(BUDGET, "WITH " + value + " AS a RETURN a IS NULL", GIVEN))
                .hasToString("[[false]]");
        assertRefused("WITH " + many(i -> value + " AS a" + i, ", ") + " RETURN 1");
        assertRefused("RETURN [" + many(i -> value, ", ") + "] IS NULL");
        assertRefused("RETURN {" + many(i -> "a" + i + ": " + value, ", ") + "} IS NULL");
    }

    @ParameterizedTest
    @MethodSource("placesForMany")
    void valuesCountWhereverTheyAreHeld(String statement) {
        run("CREATE PROCEDURE large() { RETURN " + LIST + " AS list }; CREATE (:A {text: $text})", GIVEN);
        assertRefused(statement);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UNWIND range(1, 12) AS i WITH LIST AS a RETURN sum(size(a))",
                "RETURN size(LIST) + size(LIST) + size(LIST) + size(LIST) + size(LIST) + size(LIST)",
                "WITH LIST AS a UNWIND range(1, 12) AS i WITH a, i ORDER BY i DESC RETURN count(a)",
                "UNWIND range(1, 12) AS i RETURN size(collect(LIST[0..2]))",
                "RETURN size(reduce(last = [], i IN range(1, 12) | LIST))",
                "RETURN size(LIST + LIST) AS a, size(LIST + LIST) AS b"
            })
    void whatIsGoneOrSharedDoesNotCountAndAllIsGivenBack(String template) {
        String statement = template.replace("LIST", template.contains("+ LIST") ? "[x IN range(1, 6000) | x]" : LIST);
        assertThat(within(BUDGET, statement, GIVEN)).hasSize(1);
        CountingMeter meter = new CountingMeter(Long.MAX_VALUE);
        graph.read(tx -> Query.prepare(statement).run(meter.on(tx)).toList());
        assertThat(meter.bytes).isZero();
    }

    @Test
    void aRunThatFailsOrIsAbandonedGivesAllBack() {
        CountingMeter meter = new CountingMeter(Long.MAX_VALUE);
        try (ReadTransaction tx = graph.beginRead();
                Result rows = Query.prepare("WITH " + LIST + " AS a UNWIND a AS i RETURN i")
                        .run(meter.on(tx))) {
            rows.next();
            long held = meter.bytes;
            assertThat(held).isGreaterThan(BUDGET / 5);
            assertThatThrownBy(() -> Query.prepare("RETURN [i IN range(-9000, 0) | 1 / i]")
                            .run(meter.on(tx))
                            .toList())
                    .isInstanceOf(QueryException.class);
            assertThat(meter.bytes).isEqualTo(held);
        }
        assertThat(meter.bytes).isZero();
    }

    /** A tenth of 100,000 rows, within a tenth of 64 MB. */
    @ParameterizedTest
    @ValueSource(strings = {"UNWIND $rows AS r", "WITH $rows AS rows UNWIND rows AS r"})
    void parameterMapsLoadInTransactions(String start) {
        List<Map<String, Object>> rows = IntStream.range(0, 10_000)
                .mapToObj(i -> Map.<String, Object>of(
                        "id", "R" + i, "from", "N" + i, "to", "M" + i, "n", i, "note", "x".repeat(200)))
                .toList();
        within(
                (64 << 20) / 10,
                start + " CALL (r) { CREATE (:A {n: r.n}) } IN TRANSACTIONS OF 500 ROWS",
                Map.of("rows", rows));
        assertThat(run("MATCH (a:A) RETURN count(a), sum(a.n)")).isEqualTo("[[10000, 49995000]]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "key, count(*) AS n",
                "key, count(*) AS n, sum(decimal(i)) AS total, max(i) AS last",
                "key, key + 'x' AS other, count(*) AS n, sum(decimal(i)) AS total",
                "key, count(DISTINCT i) AS n"
            })
    void aTopTenOfManyGroupsFits(String items) {
        String groups = "UNWIND range(1, 200000) AS i WITH i, 'ACCOUNT' + i AS key WITH ";
        assertThat(within(64 << 20, groups + items + " RETURN key ORDER BY n DESC, key LIMIT 10", Map.of()))
                .hasSize(10)
                .startsWith(List.of("ACCOUNT1"), List.of("ACCOUNT10"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"p", "{to: b}"})
    void anElementThatARowHoldsManyTimesCountsOnce(String value) {
        run("CREATE (:A {text: $words})-[:r {text: $words}]->(:A {text: $words})", GIVEN);
        Query query = Query.prepare("MATCH p = ()-->(b) UNWIND range(1, 500) AS i RETURN collect(" + value + ")");
        try (ReadTransaction tx = graph.beginRead()) {
            tx.limit(Budget.UNLIMITED.withMaxMemoryBytes(BUDGET));
            assertThat((List<?>) query.run(tx).toList().get(0).get(0)).hasSize(500);
        }
    }

    @Test
    void aLongTextCountsWhileItIsParsed() {
        String text = "RETURN size([" + "1, ".repeat(20_000) + "1])";
        Budget budget = Budget.UNLIMITED.withMaxMemoryBytes(BUDGET);
        assertThatThrownBy(() -> Language.standard().prepareAll(text, budget)).hasMessageContaining("bytes of memory");
        assertThatThrownBy(() -> graph.read(tx -> Language.standard().prepare(text, tx.limit(budget))))
                .hasMessageContaining("bytes of memory");
    }

    private static String many(IntFunction<String> part, String separator) {
        return IntStream.range(0, 12).mapToObj(part).collect(Collectors.joining(separator));
    }

    private void assertRefused(String statement) {
        assertThatThrownBy(() -> within(BUDGET, statement, GIVEN), statement)
                .isInstanceOfSatisfying(
                        BudgetExceededException.class,
                        failure -> assertThat(failure.reason()).isEqualTo(BudgetExceededException.Reason.MEMORY));
    }

    private List<List<Object>> within(long bytes, String statement, Map<String, ?> parameters) {
        return Query.prepare(statement)
                .run(graph, parameters, tx -> tx.limit(Budget.UNLIMITED.withMaxMemoryBytes(bytes)))
                .toList();
    }
}
