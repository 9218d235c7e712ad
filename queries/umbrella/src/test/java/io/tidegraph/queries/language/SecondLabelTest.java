package io.tidegraph.queries.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.ConflictException;
import io.tidegraph.Metrics;
import io.tidegraph.Transaction;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Indexes and constraints on a label that is not its vertices' type. */
class SecondLabelTest extends OnGraph {
    private static final int MANY = 1000;
    private static final String PAPERS = "UNWIND range(1, " + MANY + ") AS i CREATE (:Receipt:Paper {no: i})";
    private static final String CONSTRAINT = "CREATE CONSTRAINT one IF NOT EXISTS FOR (p:Paper) REQUIRE p.no IS UNIQUE";

    @AfterEach
    void theStoreIsSound() {
        assertThat(graph.check().problems()).isEmpty();
    }

    /** How often a script read a stored vertex or key. */
    private long reads(String script) {
        Metrics before = graph.metrics();
        long start = before.cacheHits() + before.cacheMisses();
        run(script);
        return graph.metrics().cacheHits() + graph.metrics().cacheMisses() - start;
    }

    /** Leaves the store as a release without these indexes would have. */
    private void forgetTheIndexes() {
        graph.write(tx -> {
            for (String section : List.of("labels.indexes", "labels.entries")) {
                tx.catalog()
                        .entries(section)
                        .keySet()
                        .forEach(name -> tx.catalog().remove(section, name));
            }
            tx.requireFeature("labels", false);
            return true;
        });
    }

    @Test
    void theWorkGrowsWithTheVerticesThatAreTouched() {
        run(PAPERS);
        assertThat(reads(CONSTRAINT)).isBetween((long) MANY, 10L * MANY);
        assertThat(reads("UNWIND range(951, 1050) AS i MERGE (:Paper {no: i})")).isLessThan(MANY);
        assertThat(reads("UNWIND range(1, 100) AS i CREATE (r:Receipt {no: -i}) SET r:Paper"))
                .isLessThan(MANY);
        for (String condition : List.of("p.no = 7", "p.no IN [7, 7.0]", "p.no > 6 AND p.no < 8", "p.no = 7.0")) {
            String query = "MATCH (p:Paper) WHERE " + condition + " RETURN p.no";
            assertThat(run(query)).isEqualTo("[[7]]");
            assertThat(reads(query)).isLessThan(30);
        }
        assertThat(run("MATCH (p:Paper) RETURN count(*)")).isEqualTo("[[1150]]");
        assertThat(run("CALL db.indexes()")).isEqualTo("[[one, Paper, no, true]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{no INTEGER KEY}", "{book STRING KEY, no INTEGER KEY}", "{no INTEGER INDEXED}"})
    void aTypeThatIsDeclaredLaterCoversTheLabel(String properties) {
        run(PAPERS + "; MATCH (p:Paper) SET p.book = 'b'; ALTER GRAPH TYPE ADD (:Paper " + properties + ")");
        String query = "MATCH (p:Paper {book: 'b', no: 7}) RETURN p.no";
        assertThat(run(query)).isEqualTo("[[7]]");
        assertThat(reads(query)).isLessThan(30);
    }

    @Test
    void anIndexMayBeGivenItsDefaultName() {
        String create = "CREATE INDEX Paper_no FOR (p:Paper) ON (p.no)";
        assertThat(run("CREATE (:Receipt:Paper {no: 1}); " + create + "; CALL db.indexes()"))
                .isEqualTo("[[Paper_no, Paper, no, false]]");
        assertFails(create, "exists");
    }

    @Test
    void timesAndLongTextsAreFoundWithoutAScan() {
        run(PAPERS + """
                ; MATCH (p:Paper) SET p.at = datetime({epochSeconds: p.no}), p.url = reduce(s = '', i IN range(1, 200) | s + 'x') + p.no;
                MATCH (p:Paper {no: 8}) SET p.at = p.at + duration({nanoseconds: 1});
                CREATE INDEX FOR (p:Paper) ON (p.at); CREATE INDEX FOR (p:Paper) ON (p.url)""");
        String range =
                "MATCH (p:Paper) WHERE p.at >= datetime({epochSeconds: 7}) AND p.at < datetime({epochSeconds: 9})"
                        + " RETURN p.no ORDER BY p.no";
        String text = "MATCH (p:Paper {url: '" + "x".repeat(200) + "7'}) RETURN p.no";
        assertThat(run(range) + run(text)).isEqualTo("[[7], [8]][[7]]");
        assertThat(reads(range + ";" + text)).isLessThan(60);
    }

    @Test
    void aConstraintFollowsLabelsAndValues() {
        run("CREATE (:Receipt:Paper {no: 1}), (:Bill:Paper {no: 1.0}), (:Note {no: 2})");
        assertFails(CONSTRAINT, "Another Paper already has the no");
        assertFails("ALTER GRAPH TYPE ADD (:Paper {no INTEGER KEY})", "Another Paper already has the no");
        assertThat(graph.schema().requiredFeatures()).isEmpty();
        run("MATCH (b:Bill) SET b.no = 2; " + CONSTRAINT);
        assertFails("CREATE (:Paper {no: 1})", "Another Paper");
        assertFails("MATCH (n:Note) SET n:Paper", "Another Paper");
        assertFails("MATCH (b:Bill) SET b.no = 1", "Another Paper");
        run(
                "MATCH (b:Bill) REMOVE b:Paper; MATCH (n:Note) SET n:Paper; MATCH (r:Receipt) DELETE r; CREATE (:Paper {no: 1})");
        assertThat(run("MATCH (p:Paper) WHERE p.no > 0 RETURN labels(p) ORDER BY p.no"))
                .isEqualTo("[[[Paper]], [[Note, Paper]]]");
        run("DROP CONSTRAINT one");
        assertThat(graph.schema().requiredFeatures()).isEmpty();
        assertThat(graph.<List<String>>read(tx -> tx.catalog().sections())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CREATE (:Paper {no: 0})",
                "CREATE (n:Note {no: 0}) SET n:Paper",
                "MATCH (p:Paper {no: 2}) SET p.no = 0"
            })
    void ofTwoWritersOfOneValueOnlyOneCommits(String rival) {
        run(PAPERS + "; CREATE (:Note); " + CONSTRAINT);
        try (Transaction same = graph.beginWrite();
                Transaction other = graph.beginWrite()) {
            Query.prepare(rival).run(same, Map.of());
            Query.prepare("MATCH (p:Paper {no: 500}) SET p.no = -5").run(other, Map.of());
            run("MATCH (p:Paper {no: 900}) SET p.no = 0");
            assertThatThrownBy(same::commit).isInstanceOf(ConflictException.class);
            other.commit();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"CREATE (:Paper {no: 0})", CONSTRAINT})
    void anIndexFromAnEarlierReleaseAnswersAndThenCatchesUp(String write) {
        run(PAPERS + "; " + CONSTRAINT);
        forgetTheIndexes();
        String query = "MATCH (p:Paper {no: 7}) RETURN p.no";
        assertThat(run(query)).isEqualTo("[[7]]");
        assertFails("CREATE (:Paper {no: 7})", "Another Paper");
        assertThat(reads(query)).isGreaterThan(MANY);
        run(write);
        assertThat(reads(query)).isLessThan(30);
    }

    @Test
    void aLookupFindsWhatAScanDoes() {
        Random random = new Random(15);
        List<String> values = List.of("1", "1.0", "2", "2.5", "-3", "'a'", "'ab'", "''", "true", "[1]");
        List<String> writes =
                List.of("SET n:Paper", "REMOVE n:Paper", "SET n.no = VALUE", "SET n.no = VALUE", "REMOVE n.no");
        run("UNWIND range(0, 9) AS i CREATE (:Receipt:Paper {i: i}); CREATE INDEX by FOR (p:Paper) ON (p.no)");
        for (int step = 0; step < 150; step++) {
            String value = values.get(random.nextInt(values.size()));
            run("MATCH (n {i: " + random.nextInt(10) + "}) "
                    + writes.get(random.nextInt(writes.size())).replace("VALUE", value));
            if (step % 50 == 25) {
                forgetTheIndexes();
            }
            String test = List.of(" = ", " < ", " <= ", " > ", " >= ").get(random.nextInt(5)) + value;
            assertThat(run("MATCH (p:Paper) WHERE p.no" + test + " RETURN p.i ORDER BY p.i"))
                    .isEqualTo(run("MATCH (p:Paper) WHERE [p.no][0]" + test + " RETURN p.i ORDER BY p.i"));
        }
    }
}
