package io.tidegraph.bulkload;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.Savepoint;
import io.tidegraph.Transaction;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ChangedSinceImportTest extends Workbench {
    private void loadThree(Engine engine) {
        load(
                Importer.create().engine(engine),
                payments("from,to,paid,memo\na,b,10.50,x\nb,c,20,y\nc,d,30,z\n").amount("paid"));
    }

    private void write(Consumer<Transaction> body) {
        try (Graph graph = Graph.open(store)) {
            graph.update(body::accept);
        }
    }

    private String changes() {
        return read(tx -> edgeIds(tx).stream()
                        .map(id -> Origin.of(tx, id).orElseThrow().changed())
                        .toList())
                .toString();
    }

    private static long account(Transaction tx, String key) {
        return tx.findVertex(tx.schema().vertexType("Account"), key);
    }

    @ParameterizedTest
    @EnumSource
    void changesOutlastCompactionAndExportAndKeepNoValue(Engine engine) {
        loadThree(engine);
        write(tx -> tx.updateEdge(0, Map.of("amount", 9, "memo", "x")));
        write(tx -> tx.updateEdge(0, Collections.singletonMap("memo", null)));
        write(tx -> tx.updateEdge(1, Map.of("amount", new BigDecimal("20.0"))));
        write(tx -> tx.updateVertex(account(tx, "d"), Map.of("id", "pseudonym")));
        String expected = "[[amount, memo], [], [(target)]]";
        assertThat(changes()).isEqualTo(expected);
        Graph.compact(store);
        assertThat(changes()).isEqualTo(expected);
        Path export = folder.resolve("exported");
        try (Graph graph = Graph.open(store)) {
            Exporter.export(graph, export);
        }
        assertThat(contents(export).toString()).doesNotContain("10.50", "\"d\"");
        load(ImportSource.folder(export));
        assertThat(changes()).isEqualTo(expected);
    }

    @Test
    void anExportCarriesMoreMarksThanItHoldsAtOnce() {
        load(payments("from,to,paid\n" + "a,b,1\n".repeat(9000)).amount("paid"));
        write(tx -> edgeIds(tx).forEach(edge -> tx.updateEdge(edge, Map.of("amount", 2))));
        Path export = folder.resolve("exported");
        try (Graph graph = Graph.open(store)) {
            Exporter.export(graph, export);
        }
        load(Importer.create().memoryBytes(1 << 20), ImportSource.folder(export));
        assertThat(this.<Integer>read(
                        tx -> tx.catalog().entries("import.changed").size()))
                .isEqualTo(9000);
        assertThat(export()).isEqualTo(contents(export));
    }

    @Test
    void aNewKeyChangesOnlyTheEdgesThatWereImportedBeforeIt() {
        loadThree(Engine.LMDB);
        write(tx -> tx.updateVertex(account(tx, "b"), Map.of("id", "B2")));
        write(tx -> tx.updateVertex(account(tx, "d"), Map.of("id", "d")));
        append(Payments.in(file("more.csv", "from,to,paid\nB2,d,1\n")));
        assertThat(changes()).isEqualTo("[[(target)], [(source)], [], []]");
    }

    @Test
    void marksGoWithWhatIsUndoneOrDeletedAndNewEdgesGetNone() {
        loadThree(Engine.LMDB);
        write(tx -> {
            tx.updateEdge(0, Map.of("amount", 1));
            tx.updateVertex(account(tx, "a"), Map.of("id", "A2"));
        });
        write(tx -> {
            Savepoint before = tx.savepoint();
            tx.updateEdge(1, Map.of("amount", 1));
            tx.rollbackTo(before);
            tx.updateEdge(2, Map.of("amount", 1));
            tx.deleteEdge(2);
            tx.deleteVertex(account(tx, "A2"));
            tx.updateEdge(tx.addEdge("transfer", account(tx, "b"), account(tx, "c"), Map.of()), Map.of("amount", 1));
        });
        assertThat(this.<List<String>>read(tx -> tx.catalog().sections()))
                .contains("import.ranges")
                .doesNotContain("import.changed", "import.rekeyed");
    }
}
