package io.tidegraph.queries.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.CalendarDuration;
import io.tidegraph.ConstraintException;
import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.spi.AccessCheck;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTest extends OnGraph {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
                    WITH {timestamp: 1, value: 2, end: 3} AS match RETURN match.timestamp + match.value + match.end AS order # [[6]]
                    MATCH (a:Account {id: 2}) CALL (a) { MATCH (a)-[e]->() WITH count(e) AS n RETURN n + a.id AS x } RETURN x # [[6]]
                    MATCH (a:Account {id: 2}) CALL { WITH a MATCH (a)-[e]->() RETURN count(e) AS n } RETURN n # [[4]]
                    MATCH (a:Account {id: 9}) OPTIONAL CALL (*) { MATCH (a)-->(b) RETURN b } RETURN a.id, b # [[9, null]]
                    CALL { RETURN 1 AS a, 2 AS b UNION RETURN 3 AS b, 4 AS a } RETURN a, b # [[1, 2], [4, 3]]
                    MATCH (a:Account) WHERE COUNT { (a)<-[:transfer]-() } > 3 RETURN a {.id, out: [(a)-->(b) | b.id]} # [[{id=8, out=[9]}]]
                    MATCH (n:Person|Company WHERE n.id = 2) RETURN n.name, n:Person&!Company ORDER BY n.name # [[Bo, true], [Holding, false]]
                    MATCH (n {id: 1}) RETURN [x IN collect(n) WHERE x:Loan | x.loanAmount] # [[[500.00]]]
                    MATCH p = allShortestPaths((:Account {id: 2})-[:transfer*]->(:Account {id: 1})) RETURN count(p) # [[3]]
                    MATCH (a:Account {id: 1}), (b:Account {id: 8}) RETURN length(shortestPath((a)-[:transfer*]->(b))) # [[3]]
                    MATCH p = shortestPath((:Account {id: 1})-[:transfer*]->(:Account {id: 8})) WHERE length(p) > 3 RETURN length(p) # [[4]]
                    MATCH p = ANY SHORTEST (:Account {id: 1})-[:transfer]->+(:Account {id: 8}) WHERE length(p) > 3 RETURN p # []
                    MATCH p = SHORTEST 3 (:Account {id: 1})-[:transfer]->+(:Account {id: 8}) RETURN collect(length(p)) # [[[3, 4, 5]]]
                    MATCH p = SHORTEST 2 GROUPS (:Account {id: 6})-[:transfer]->+(:Account {id: 8}) RETURN collect(length(p)) # [[[1, 2, 2]]]
                    MATCH (:Account {id: 3}) ((x)-[:transfer]->()-[f:transfer]->(z) WHERE z.id <> 8){2} RETURN [n IN x + z | n.id], [r IN f | r.amount] # [[[3, 5, 5, 7], [85, 10]]]
                    MATCH (:Account {id: 1})-[e:transfer*3 WHERE e.amount > 50 SLIDING AS w WHERE w[0].amount > w[1].amount]->(b) RETURN b.id # [[4]]
                    MATCH TRUNCATING ((amount DESC) = 1, withdraw = 0) (a:Account WHERE a.id IN [2, 8])-[e]->() RETURN e.amount # [[95]]
                    FOR x IN [3, 1, 2] LET y = x * 2, z = y + 1 FILTER z > 3 ORDER BY z DESC OFFSET 1 LIMIT 1 RETURN z # [[5]]
                    INSERT (:Account {id: 20}) FOREACH (i IN [21, 22] | MERGE (:Account {id: i})) WITH 1 AS one MATCH (a:Account) RETURN count(a) # [[12]]
                    MATCH ()-[e:withdraw]->() SET e.amount = e.amount + 0.1, e.timestamp = 5 RETURN e.amount, e.timestamp.epochMillis # [[55.60, 5]]
                    MATCH (l:Loan) SET l.loanAmount = 12345678901234567890.12 WITH l WHERE l.loanAmount = 12345678901234567890.12 RETURN l.loanAmount * 3 # [[37037036703703703670.36]]
                    UNWIND range(1, 10) AS i RETURN sum(decimal('0.1')), avg(decimal(i)), sum(0.1) = 1.0 # [[1.0, 5.5, false]]
                    RETURN round(2.5), round(-2.5), round(1.0005, 3), round(decimal('2.345'), 2, 'HALF_EVEN'), toIntegerList(['1', 'x']) # [[3.0, -2.0, 1.001, 2.34, [1, null]]]
                    """)
    void answers(String query, String rows) throws IOException {
        loadSample();
        assertThat(run(query)).isEqualTo(rows);
    }

    @Test
    void rowsStreamAndParametersTakeJavaValues() {
        try (ReadTransaction tx = graph.beginRead();
                Result rows = Query.prepare("UNWIND range($from, 2000000000) AS n RETURN n, $span AS span")
                        .run(tx, Map.of("from", 5, "span", Duration.ofHours(1), "unused", this))) {
            assertThatThrownBy(() -> rows.get(0)).isInstanceOf(IllegalStateException.class);
            assertThat(rows.next()).isTrue();
            assertThat(rows.row()).containsExactly(5L, new CalendarDuration(0, 0, 3600, 0));
            assertThat(rows.get("n")).isEqualTo(5L);
        }
    }

    @Test
    void aStatementThatFailsChangesNothingAndItsTransactionGoesOn() {
        try (Transaction tx = graph.beginWrite()) {
            assertThat(Query.prepare("CREATE (:A {n: 1})-[:r]->()").run(tx).updates())
                    .containsOnly(
                            Map.entry(Update.VERTICES_CREATED, 2L),
                            Map.entry(Update.EDGES_CREATED, 1L),
                            Map.entry(Update.PROPERTIES_SET, 1L),
                            Map.entry(Update.LABELS_ADDED, 1L));
            assertThatThrownBy(() -> Query.prepare("UNWIND [1, 0] AS n CREATE (:A {n: 1 / n})")
                            .run(tx))
                    .isInstanceOf(QueryException.class);
            assertThatThrownBy(() ->
                            Query.prepare("MATCH (a:A) SET a.n = 2 DELETE a").run(tx))
                    .isInstanceOf(ConstraintException.class);
            tx.commit();
        }
        assertThat(run("MATCH (a:A) RETURN a.n")).isEqualTo("[[1]]");
        assertThatThrownBy(() -> graph.read(tx -> Query.prepare("CREATE ()").run(tx)))
                .hasMessageContaining("read-only");
    }

    @Test
    void aPreparedQueryFollowsTheSchema() {
        Query query = Query.prepare("MATCH (a:A {n: 1})-[:r]->() RETURN count(*)");
        assertThat(query.run(graph, Map.of()).toList()).hasToString("[[0]]");
        run("CREATE INDEX i FOR (a:A) ON (a.n); CREATE (:A {n: 1})-[:r]->()");
        assertThat(query.run(graph, Map.of()).toList()).hasToString("[[1]]");
        run("DROP INDEX i");
        assertThat(query.run(graph, Map.of()).toList()).hasToString("[[1]]");
        assertThat(Query.prepare(query.text())).isSameAs(query);
    }

    @Test
    void aLabelIsTheSameWhetherItIsTheTypeOrAnExtraOne() {
        run(
                "CREATE (:A {n: 1}), (:B:A {n: 2}), (c {n: 3}) SET c:A; CREATE CONSTRAINT one FOR (a:A) REQUIRE a.n IS UNIQUE");
        assertThat(run("MATCH (a:A) WHERE a.n IN [1, 2, 3] RETURN count(*)")).isEqualTo("[[3]]");
        assertFails("CREATE (:A {n: 2})", "already has the n");
        assertFails("CREATE (x:C {n: 1}) SET x:A", "already has the n");
        assertThat(run("MATCH (a:A {n: 1}) REMOVE a:A RETURN labels(a)")).isEqualTo("[[[]]]");
        assertThat(run("MATCH (a:A) RETURN count(a)")).isEqualTo("[[2]]");
        assertThat(run("MATCH (a {n: 1}) SET a:A RETURN labels(a)")).isEqualTo("[[[A]]]");
        assertThat(run("SHOW CONSTRAINTS")).isEqualTo("[[one, A, n, true]]");
        run("CREATE INDEX two FOR (a:A) ON (a.n); DROP CONSTRAINT one; CREATE (:A {n: 1})");
        assertThat(run("SHOW INDEXES")).isEqualTo("[[two, A, n, false]]");
    }

    @Test
    void temporalValuesSurviveAReopenAndAreFoundByIndex() {
        String values =
                "[datetime('2024-03-01T12:00:00.000000001+01:00[Europe/Paris]'), datetime('2024-03-01T12:00+01:00'), localdatetime('2024-03-01T12:00'), time('12:00-05:00'), localtime('12:00'), duration('P-1Y2DT-0.5S')]";
        run("CREATE INDEX FOR (a:A) ON (a.v); UNWIND " + values + " AS v CREATE (:A {v: v, after: 1})");
        graph.close();
        graph = Graph.open(directory);
        assertThat(run("UNWIND " + values + " AS v MATCH (a:A {v: v, after: 1}) RETURN collect(a.v)"))
                .isEqualTo(run("RETURN " + values));
        assertThat(CalendarDuration.parse("P-1Y2DT-0.5S")).hasToString("P-1Y2DT-0.5S");
    }

    @Test
    void theGraphTypeIsEnforcedAndCanBeReadBack(@TempDir Path other) throws IOException {
        loadSample();
        assertFails("MATCH (p:Person {id: 2}), (a:Account {id: 1}) CREATE (p)-[:own]->(a)", "own");
        assertFails("MATCH (l:Loan), (a:Account {id: 2}) CREATE (l)-[:own]->(a)", "Loan");
        assertFails("MATCH (l:Loan) SET l.loanAmount = 0.1 + 0.2", "may already be rounded");
        List<List<Object>> shown =
                Query.prepare("SHOW GRAPH TYPE").run(graph, Map.of()).toList();
        try (Graph copy = Graph.open(other)) {
            Query.prepare(shown.stream()
                            .map(row -> (String) row.get(0))
                            .collect(Collectors.joining(", ", "CREATE GRAPH TYPE {", "}")))
                    .run(copy, Map.of());
            assertThat(Query.prepare("SHOW GRAPH TYPE").run(copy, Map.of()).toList())
                    .isEqualTo(shown);
        }
    }

    @Test
    void storedProceduresReadWriteAndCanBeReplaced() {
        run(
                "CREATE PROCEDURE add(n INTEGER) { CREATE (:A {n: $n}) }; CREATE PROCEDURE total() { MATCH (a:A) RETURN sum(a.n) AS n }");
        Query both = Query.prepare("UNWIND [1, 2] AS i CALL add(i) CALL total() YIELD n RETURN n");
        Result result = both.run(graph, Map.of());
        assertThat(result.toList()).hasToString("[[3], [3]]");
        assertThat(result.updates()).containsEntry(Update.VERTICES_CREATED, 2L);
        assertThat(both.run(graph, Map.of()).toList()).hasToString("[[6], [6]]");
        run("CREATE OR REPLACE PROCEDURE total() { RETURN 0 AS n }");
        assertThat(both.run(graph, Map.of()).toList()).hasToString("[[0], [0]]");
        assertFails("CALL add('x')", "INTEGER");
        assertFails("RETURN EXISTS { CALL add(1) }", "cannot call a procedure that writes");
        assertFails("CREATE PROCEDURE total() { RETURN 1 AS n }", "OR REPLACE");
        assertFails("CREATE PROCEDURE Flow.edges() { RETURN 1 AS n }", "kept for built-in procedures");
        assertFails("CREATE PROCEDURE f(amount) { RETURN $amont AS n }", "did you mean 'amount'");
        assertFails("CREATE OR REPLACE PROCEDURE total() { CALL total() YIELD n RETURN n }", "cannot call itself");
        assertFails("DROP PROCEDURE total; CALL total()", "Unknown procedure");
    }

    @Test
    void theAccessCheckSeesEverythingThatAStatementDoes() throws IOException {
        loadSample();
        run("CREATE PROCEDURE block() { MATCH (a:Account) SET a.isBlocked = true }");
        Consumer<ReadTransaction> reader = tx -> tx.restrict((action, subject) -> {
            if ((action != AccessCheck.Action.READ && action != AccessCheck.Action.READ_CATALOG)
                    || subject.equals("Loan")) {
                throw new SecurityException(action + " " + subject);
            }
        });
        assertThat(Query.prepare("MATCH (a:Account {id: 1}) RETURN a.id")
                        .run(graph, Map.of(), reader)
                        .toList())
                .hasSize(1);
        for (String refused : List.of(
                "MATCH (l:Loan) RETURN l.id",
                "CALL block()",
                "DROP PROCEDURE block",
                "CREATE INDEX FOR (p:Person) ON (p.name)",
                "ALTER GRAPH TYPE OPEN")) {
            assertThatThrownBy(() -> Query.prepare(refused).run(graph, Map.of(), reader))
                    .as(refused)
                    .isInstanceOf(SecurityException.class);
        }
        assertThat(run("SHOW INDEXES")).isEqualTo("[]");
    }
}
