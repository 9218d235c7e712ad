package io.tidegraph.queries.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.AccessDeniedException;
import io.tidegraph.Edge;
import io.tidegraph.Transaction;
import io.tidegraph.spi.AccessCheck;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keys, times and ids that a statement sets after it has created their element. */
class RequiredValuesTest extends OnGraph {
    private static final String TILLS = "MATCH (a:Till {no: 1}), (b:Till {no: 2}) ";
    private static final String PAYMENTS = "MATCH ()-[e:pays]->() RETURN e.ref, toInteger(e.at) ORDER BY e.ref";

    @BeforeEach
    void declare() {
        run("""
                CREATE GRAPH TYPE {(:Till {no INTEGER KEY, name STRING}), (:Seat {row STRING KEY, no INTEGER KEY}),
                  (:Till)-[:pays {at TIMESTAMP TIME, ref STRING ID, sum DECIMAL AMOUNT}]->(:Till),
                  (:Till)-[:audits {day DATE TIME UNIQUE}]->(:Till),
                  (:Till)-[:backs {step INTEGER TIME, no INTEGER ID}]->(:Till) ONE PER PAIR};
                CREATE (:Till {no: 1}), (:Till {no: 2})""");
    }

    @AfterEach
    void theStoreIsSound() {
        assertThat(graph.check().problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            MERGE (a)-[e:pays {ref: 'x'}]->(b) ON CREATE SET e.at = 7
            MERGE (a)-[e:pays {at: 7}]->(b) ON CREATE SET e.ref = 'x'
            CREATE (a)-[e:pays]->(b) SET e = {ref: 'x', at: 7}
            CREATE (a)-[e:pays {at: null}]->(b) SET e.ref = 'x' SET e += {at: coalesce(e.at, 7)}
            CREATE (a)-[:pays]->(b) WITH a MATCH (a)-[e:pays]->() SET e.ref = 'x', e.at = 7
            CREATE (a)-[e:pays]->(b) FOREACH (t IN [7] | SET e.at = t) CALL (e) { SET e.ref = 'x' }
            CREATE (a)-[e:pays {ref: 'y', at: 1}]->(b) SET e = {} SET e.ref = 'x', e.at = 7
            CREATE (a)-[:pays {ref: 'x', at: 7}]->(b), (a)-[e:pays]->(b) DELETE e
            CREATE (a)-[:pays {ref: 'x', at: 7}]->(b), (a)-[:pays]->(t:Till) DETACH DELETE t
            UNWIND [1, 2, 3] AS i MERGE (a)-[e:pays {ref: 'x'}]->(b) SET e.at = 7
            CALL (a, b) { MERGE (a)-[e:pays {ref: 'x'}]->(b) ON CREATE SET e.at = 7 } IN TRANSACTIONS
            """)
    void anEdgeMayGetItsTimeAndIdLater(String clauses) {
        run(TILLS + clauses);
        assertThat(run(PAYMENTS)).isEqualTo("[[x, 7]]");
        assertThat(run("MATCH (:Till {no: 2})<-[e:pays]-() SINCE 7 BEFORE 8 RETURN count(*)"))
                .isEqualTo("[[1]]");
    }

    @Test
    void soMayEdgesOnTheOtherAxes() {
        assertThat(run(TILLS + """
                        UNWIND [1, 2] AS i CREATE (a)-[e:audits]->(b) SET e.day = date({year: 2020 + i})
                        MERGE (a)-[f:backs]->(b) ON CREATE SET f.step = i, f.no = 5 RETURN e.day, f.step, f.no""")).isEqualTo("[[2021-01-01, 1, 5], [2022-01-01, 1, 5]]");
    }

    @Test
    void aVertexMayGetItsKeyLater() {
        run("UNWIND [3, 4] AS i CREATE (t:Till)-[e:pays]->(t) SET t = {no: i}, e = {ref: 'r' + i, at: i}");
        run("MERGE (t:Till {name: 'new'}) WITH t MATCH (all:Till) WITH t, max(all.no) AS most SET t.no = most + 1");
        assertThat(run("MATCH (t:Till) RETURN collect(t.no)")).isEqualTo("[[[1, 2, 3, 4, 5]]]");
        assertThat(run("MERGE (s:Seat {no: 1}) ON CREATE SET s.row = 'A' RETURN properties(s)"))
                .isEqualTo("[[{row=A, no=1}]]");
    }

    @Test
    void aMissingValueReadsAsNull() {
        assertThat(run(TILLS + """
                        CREATE (t:Till {name: 'n'})-[e:pays {sum: 1}]->(b) WITH *
                        MATCH (t)-[again:pays]->()
                        WITH t, e, [t.no, e.at, e['ref'], again.at, keys(e), t {.*}, COUNT { (o:Till) WHERE o.no IS NULL }] AS seen
                        SET t.no = 3, e.at = 7, e.ref = 'x' RETURN seen""")).isEqualTo("[[[null, null, null, null, [sum], {name=n}, 1]]]");
        Edge gone =
                (Edge) Query.prepare("CREATE (t:Till)-[e:pays]->(t) SET e = {ref: 'y', at: 7} DETACH DELETE t RETURN e")
                        .run(graph, Map.of())
                        .toList()
                        .get(0)
                        .get(0);
        assertThat(gone.time()).isEqualTo(7000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            CREATE (a)-[e:pays {ref: 'x'}]->(b)                         ; pays.at must have a value
            PROFILE CREATE (:Till)                                      ; Till.no must have a value
            CREATE (a)-[e:pays]->(b) SET e.at = 7 RETURN 1 LIMIT 0      ; pays.ref must have a value
            CREATE (a)-[e:pays {ref: 'x'}]->(b) SET e.at = null         ; pays.at must have a value
            CREATE (s:Seat) SET s.no = 1                                ; Seat.row must have a value
            REMOVE a.no                                                 ; Till.no must have a value
            CREATE (t:Till) DELETE t RETURN t                           ; Till.no must have a value
            CREATE (t:Till) SET t.no = 2                                ; already has the key 2
            UNWIND [1, 2] AS i CREATE (a)-[e:pays]->(b) SET e = {ref: 'x', at: i} ; already has the ref
            UNWIND [1, 2] AS i CREATE (a)-[e:backs]->(b) SET e = {no: i, step: i} ; ONE_PER_PAIR
            CREATE (t:Till) WITH t CALL db.labels() YIELD label SET t.no = 3      ; before a procedure is called
            CREATE (a)-[:audits]->(b) WITH a MATCH (a)-[e:audits]->() SINCE 0 SET e.day = date() ; before a pattern
            CREATE (a)-[:audits]->(b) WITH a MATCH TRUNCATING 1 (a)-[e:audits]->() SET e.day = date() ; before a pattern
            CREATE (a)-[f:audits]->(b) WITH * MATCH (a)-[e:audits*]->() WHERE isAsc(relationships(e, 'day')) SET f.day = date() ; before a pattern
            """)
    void aStatementThatFailsWritesNothingAndItsTransactionGoesOn(String clauses, String message) {
        Query query = Query.prepare(clauses.startsWith("PROFILE") ? clauses : TILLS + clauses);
        try (Transaction tx = graph.beginWrite()) {
            assertThatThrownBy(() -> query.run(tx, Map.of())).hasMessageContaining(message);
            Query.prepare("CREATE (:Till {no: 9})").run(tx, Map.of());
            tx.commit();
        }
        assertThat(run("MATCH (t) RETURN collect(t.no), COUNT { ()-->() }")).isEqualTo("[[[1, 2, 9], 0]]");
    }

    @Test
    void settingAValueLaterTakesTheRightToUpdate() {
        try (Transaction tx = graph.beginWrite()) {
            tx.restrict((action, subject) -> {
                if (action == AccessCheck.Action.UPDATE) {
                    throw new AccessDeniedException("No updates");
                }
            });
            Query later = Query.prepare(TILLS + "MERGE (a)-[e:pays {ref: 'x'}]->(b) ON CREATE SET e.at = 7");
            assertThatThrownBy(() -> later.run(tx, Map.of())).isInstanceOf(AccessDeniedException.class);
            tx.commit();
        }
        assertThat(run(PAYMENTS)).isEqualTo("[]");
    }

    @Test
    void aRuleSeesTheValuesThatWereSet() {
        run("CREATE RULE late FOR ()-[e:pays]->() { FILTER e.at > 10 OR e.ref <> 'x' RETURN 'refuse' AS outcome }");
        assertFails(TILLS + "CREATE (a)-[e:pays]->(b) SET e = {ref: 'x', at: 11}", "late");
        run(TILLS + "CREATE (a)-[e:pays]->(b) SET e = {ref: 'x', at: 7}");
        assertThat(run(PAYMENTS)).isEqualTo("[[x, 7]]");
    }
}
