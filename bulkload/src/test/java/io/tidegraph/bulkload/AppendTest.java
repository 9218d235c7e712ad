package io.tidegraph.bulkload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Cardinality;
import io.tidegraph.ConstraintException;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.Indexing;
import io.tidegraph.StorageException;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AppendTest extends Workbench {
    private static final String HEADER = "ref;from;to;when;paid;note\n";

    private void loadFirstDay(Engine engine, boolean ids) {
        Payments first = payments(HEADER + "p1;a;b;25/04/2024 12:00;1.234,50;x\n")
                .time("when")
                .amount("paid")
                .set("zone", "Europe/Berlin");
        load(Importer.create().engine(engine), ids ? first.id("ref") : first);
    }

    @ParameterizedTest
    @EnumSource
    void tomorrowsFileIsReadInTheStoredFormsAndRepeatsAreSkipped(Engine engine) {
        loadFirstDay(engine, true);
        ImportReport report = append(Payments.in(file("day2.csv", """
                NOTE;REF;FROM;TO;WHEN;PAID;extra
                x;p1;a;b;25/04/2024 12:00;1.234,5;
                007;p2;b;c;03/05/2024 12:00;1.234;5

                007;p2;b;c;03/05/2024 12:00;1.234;5
                y;p3;c;a;03/05/2024 12:00;1;
                """)));
        assertThat(List.of(report.read(), report.loaded(), report.alreadyPresent()))
                .containsExactly(4L, 2L, 2L);
        assertThat(report.vertices()).isEqualTo(Map.of("Account", 1L));
        assertThat(edges().get(1))
                .isEqualTo(Map.of(
                        "id",
                        "p2",
                        "from",
                        "b",
                        "to",
                        "c",
                        "note",
                        "007",
                        "extra",
                        5L,
                        "timestamp",
                        Instant.parse("2024-05-03T10:00:00Z"),
                        "amount",
                        new BigDecimal("1234")));
        assertThat(origins()).containsExactly("pay.csv:2", "day2.csv:3", "day2.csv:6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p1;a;b;25/04/2024 12:00;9;x        | column 'paid'
            p1;a;z;25/04/2024 12:00;1234,5;x   | for the target
            p1;a;b;25/04/2024 12:00;1234,5;    | for 'note'
            n0;a;k0;25/04/2024 12:01;1;x       | for 'timestamp'
            p9;a;b;04/25/2024 12:00;1;x        | column 'when'
            """)
    void aBadLastRowMeansThatNothingIsAdded(String row, String hint) {
        loadFirstDay(Engine.LMDB, true);
        Map<String, String> before = export();
        Payments day = Payments.in(file("day2.csv", HEADER + rows(10_000) + row));
        assertThatThrownBy(() -> append(day))
                .isInstanceOf(ImportException.class)
                .hasMessageContainingAll("line 10002", hint);
        assertThat(export()).isEqualTo(before);
    }

    @Test
    void withoutIdsAFileIsLoadedOnceUnlessForced() throws IOException {
        loadFirstDay(Engine.LMDB, false);
        Payments copy = Payments.in(Files.copy(folder.resolve("pay.csv"), folder.resolve("copy.csv"))
                .toString());
        assertThatThrownBy(() -> append(copy))
                .hasMessageContainingAll("copy.csv is already loaded", "pay.csv", "--force");
        assertThat(append(Importer.create().force(true).dryRun(true), copy).loaded())
                .isEqualTo(1);
        assertThat(edges()).hasSize(1);
        append(Importer.create().force(true), copy);
        assertThat(origins()).containsExactly("pay.csv:2", "copy.csv:2");
    }

    /** The commits are: the start, one for the first file, three for the second, and the end. */
    @ParameterizedTest
    @CsvSource({"false, 3", "false, 4", "false, 6", "true, 4"})
    void anInterruptedAppendFinishesWhenRunAgain(boolean ids, int failingCommit) {
        loadFirstDay(Engine.LMDB, ids);
        Payments days = Payments.in(
                file("day2.csv", HEADER + "q;a;b;1/5/2024;1;x\nbad;a;b;never;1;x\n"),
                file("day3.csv", HEADER + rows(17_000)));
        Importer importer = Importer.create().rejects(folder.resolve("rejects.csv"));
        try (Graph graph = Graph.open(store)) {
            assertThatThrownBy(() ->
                            importer.append(days, failingAt(graph, failingCommit, new StorageException("Power cut"))))
                    .hasMessage("Power cut");
        }
        long before = edges().size();
        assertThat(before).isGreaterThan(1);

        ImportReport report = append(importer, days);

        assertThat(List.of(report.alreadyPresent(), report.loaded(), report.rejected()))
                .containsExactly(before - 1, 17_002 - before, 1L);
        assertThat(column(ids ? "id" : "ref")).hasSize(17_002).doesNotHaveDuplicates();
        if (!ids) {
            assertThatThrownBy(() -> append(importer, days)).hasMessageContaining("already loaded");
        }
    }

    @Test
    void aFileThatWasEditedAfterARefusedBatchIsNotLoadedTwice() {
        loadFirstDay(Engine.LMDB, false);
        Payments day = Payments.in(file("day2.csv", HEADER + rows(9000)));
        try (Graph graph = Graph.open(store)) {
            Graph strict = failingAt(graph, 3, new ConstraintException("A rule objects"));
            assertThatThrownBy(() -> Importer.create().append(day, strict))
                    .hasMessageContainingAll("day2.csv, lines 8194 to 9001", "A rule objects");
        }
        file("day2.csv", HEADER + rows(8999));
        assertThatThrownBy(() -> append(day)).hasMessageContainingAll("before line 8194", "--force");
        file("day2.csv", HEADER + rows(1));
        append(Importer.create().force(true), day);
        file("day2.csv", HEADER + rows(2));
        assertThat(append(day).notes()).isEmpty();
    }

    @Test
    void aWatchlistUpdatesAccountsAndKeepsTheRest() {
        load(payments("from,to\n0071,b\n").accounts(file("people.csv", "no,name\n0071,Ann\n"), null, "no"));
        ImportReport report = append(
                Payments.in().accounts(file("watch.csv", "who,listed,name\n0071,true,\nnew,true,N\n"), null, "who"));
        assertThat(report.vertices()).isEqualTo(Map.of("Account", 1L));
        assertThat(vertex("Account", "0071")).isEqualTo(Map.of("id", "0071", "name", "Ann", "listed", true));
        assertThat(column("from")).containsExactly("0071");
    }

    @Test
    void anApplicationsSchemaAndConstraintsHold() {
        store = folder.resolve("app");
        try (Graph graph = Graph.open(store)) {
            VertexType account = graph.declare(VertexSpec.named("Account").key("number", ValueType.INTEGER));
            EdgeType transfer = graph.declare(EdgeSpec.named("transfer")
                    .between(account, account)
                    .amount("sum", ValueType.DECIMAL)
                    .property("code", ValueType.STRING)
                    .index("code", Indexing.UNIQUE)
                    .cardinality(Cardinality.ONE_PER_PAIR));
            graph.update(tx -> tx.addEdge(
                    transfer, tx.findOrAddVertex(account, 1L), tx.findOrAddVertex(account, 2L), Map.of("code", "7")));
        }
        Map<String, String> faults = Map.of(
                "1,2,1,8",
                "ONE_PER_PAIR",
                "3,4,1,7",
                "unique",
                "2,1,1,8",
                "cardinality",
                "3,4,1,9",
                "line 2 has it too",
                "x,4,1,8",
                "whole number");
        faults.forEach((row, hint) -> assertThatThrownBy(() ->
                        append(payments("from,to,paid,code\n2,1,5,9\n" + row).amount("paid")))
                .hasMessageContainingAll("line 3", hint));
        append(payments("from,to,paid,code\n2,1,5,9\n").amount("paid"));
        assertThat(edges()).hasSize(2).contains(Map.of("from", 2L, "to", 1L, "sum", new BigDecimal("5"), "code", "9"));
        assertThat(origins()).containsExactly("none", "pay.csv:2");
    }

    @Test
    void aColumnThatWasTakenForNumbersDoesNotSwallowALaterCode() {
        load(payments("from,to,branch\na,b,71\n"));
        Payments day = Payments.in(file("day2.csv", "from,to,branch\na,b,0071\n"));
        assertThatThrownBy(() -> append(day)).hasMessageContainingAll("'0071'", "--type");
        append(day.set("branch", "type", "integer"));
        assertThat(column("branch")).containsExactly(71L, 71L);
    }

    @Test
    void secondsDoNotPassForTheMillisecondsOfEarlierFiles() {
        load(payments("from,to,when\na,b,1683029999000\n").time("when"));
        Payments day = Payments.in(file("day2.csv", "from,to,when\na,b,1683029999\n"));
        assertThatThrownBy(() -> append(day)).hasMessageContainingAll("epoch milliseconds", "--time-unit");
        append(day.set("when", "unit", "s"));
        assertThat(column("timestamp")).hasSize(2).containsOnly(Instant.ofEpochSecond(1683029999));
    }

    @Test
    void aFileCannotChangeWhatTheEdgesAre() {
        loadFirstDay(Engine.LMDB, false);
        Payments day = Payments.in(file("day2.csv", HEADER + rows(1))).id("ref");
        assertThatThrownBy(() -> append(day))
                .isInstanceOf(ImportException.class)
                .hasMessageContaining("the id is none");
    }

    private static String rows(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "n" + i + ";a;k" + i % 99 + ";25/04/2024 12:00;1;x\n")
                .collect(Collectors.joining());
    }

    private static Graph failingAt(Graph graph, int commit, RuntimeException failure) {
        AtomicInteger commits = new AtomicInteger();
        return (Graph) java.lang.reflect.Proxy.newProxyInstance(
                Graph.class.getClassLoader(), new Class<?>[] {Graph.class}, (proxy, method, arguments) -> {
                    if (method.getName().matches("write|update") && commits.incrementAndGet() == commit) {
                        throw failure;
                    }
                    return method.invoke(graph, arguments);
                });
    }
}
