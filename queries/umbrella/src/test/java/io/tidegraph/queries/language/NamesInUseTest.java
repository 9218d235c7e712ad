package io.tidegraph.queries.language;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The procedures that list labels, edge types and property names. */
class NamesInUseTest extends OnGraph {
    private String names() {
        return run("CALL db.labels()") + run("CALL db.relationshipTypes()") + run("CALL db.propertyKeys()");
    }

    @Test
    void anOpenGraphListsOnlyWhatSomeElementHas() {
        run("""
                CREATE (t:Till:Second {cash: 1})-[:pays {sum: 1}]->(:Shed:Kept {old: 1}), (t)-[:owed {due: 1}]->(:Gone:Too {x: 1}), ();
                CREATE INDEX FOR (n:Never) ON (n.unset);
                MATCH (g:Gone) DETACH DELETE g;
                MATCH (s:Shed) REMOVE s:Shed, s.old""");
        assertThat(names()).isEqualTo("[[Kept], [Second], [Till]][[pays]][[cash], [sum]]");
    }

    @Test
    void soDoesAClosedOne() {
        run("""
                CREATE GRAPH TYPE {(:Till {no INTEGER KEY, name STRING, code STRING INDEXED, note STRING}), (:Bank {bic STRING KEY}),
                  (:Till)-[:pays {at TIMESTAMP TIME, memo STRING}]->(:Till), (:Till)-[:owes {due DATE}]->(:Bank)}""");
        assertThat(names()).isEqualTo("[][][]");
        run("CREATE (:Till {no: 1})-[:pays {at: 1}]->(:Till {no: 2, name: 'last'})");
        assertThat(names()).isEqualTo("[[Till]][[pays]][[at], [name], [no]]");
    }
}
