package io.tidegraph.bulkload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BadRowsTest extends Workbench {
    private static final String MIXED = """
            id,from,to,paid,memo
            1,a,b,1.5,"two
            lines"

            2,a,lost,abc,"=1+1, ""so\"""
            1,a,b,1.50,"two
            lines"
            1,a,ghost,1.5,x
            3,,b,1,
            4,a,b,1
            5,a,b,1,5,
            id,from,to,paid,memo
            6,a,b,1,"x"y
            7,b,a,2,
            """;

    @Test
    void aBadRowNamesItsPlaceAndLeavesNoStore() {
        assertThatThrownBy(() -> load(payments(MIXED).amount("paid")))
                .isInstanceOfSatisfying(
                        ImportException.class,
                        e -> assertThat(e.badRow())
                                .contains(new Outcomes.Rejected(
                                        folder.resolve("pay.csv").toString(),
                                        5,
                                        "paid",
                                        "abc",
                                        "a number like 1234.56")));
        assertThat(store).doesNotExist();
    }

    @Test
    void rejectsAddUpAndCanBeMendedAndLoaded() throws IOException {
        Path rejects = folder.resolve("rejects.csv");
        ImportReport report = load(
                Importer.create().rejects(rejects),
                payments(MIXED).amount("paid").id("id"));
        assertThat(List.of(report.read(), report.loaded(), report.alreadyPresent(), report.rejected()))
                .containsExactly(10L, 2L, 1L, 7L);
        assertThat(report.badRows()).extracting(BadRow::line).containsExactly(5L, 8L, 9L, 10L, 11L, 12L, 13L);
        assertThat(report.vertices()).as("no account from a rejected row").isEqualTo(Map.of("Account", 2L));
        assertThat(origins()).containsExactly("pay.csv:2", "pay.csv:14");
        assertThat(Files.readAllLines(folder.resolve("rejects.csv.why.txt")).get(1))
                .contains("line 8, column 'to'", "'ghost'", "'b' for the target", "line 2");

        List<String> rows = Files.readAllLines(rejects);
        assertThat(rows).hasSize(8);
        Files.write(rejects, List.of(rows.get(0), rows.get(1).replace("abc", "9")));
        assertThat(append(Payments.in(rejects.toString())).loaded()).isEqualTo(1);
        assertThat(column("memo")).contains("=1+1, \"so\"");
        assertThatThrownBy(() -> append(Importer.create().rejects(rejects), Payments.in(rejects.toString())))
                .hasMessageContaining("would overwrite the input");
    }

    @Test
    void filesWithOtherHeadersGetRejectsOfTheirOwn() {
        ImportReport report = load(
                Importer.create().rejects(folder.resolve("r.csv")),
                Payments.in(file("a.csv", "from,to\na,\n"), file("b.csv", "to;from\n;b\n"))
                        .from("from")
                        .to("to"));
        assertThat(folder.resolve("r.csv")).hasContent("from,to\na,\n");
        assertThat(folder.resolve("r-2.csv")).hasContent("to;from\n;b\n");
        assertThat(report.rejectFiles()).hasSize(3);
    }

    @Test
    void anIdWithOtherContentsNamesTheField() {
        assertRefused(
                payments("id,from,to,paid\n1,a,b,1\n1,a,b,2\n").id("id").amount("paid"),
                "line 3, column 'paid'",
                "found '2'",
                "'1' for 'amount'",
                "line 2");
    }

    @Test
    void longIdsAndKeysAreToldApartByTheirEnds() {
        String start = "x".repeat(600);
        ImportReport report = load(payments("id,from,to\nS1,S1,S2\nS2,S2,S1\nS1,S1,S2\n".replace("S", start))
                .id("id"));
        assertThat(List.of(report.loaded(), report.alreadyPresent())).containsExactly(2L, 1L);
        Object source = read(tx -> tx.key(tx.edge(tx.findEdge(tx.schema().edgeType("transfer"), start + 2))
                .source()));
        assertThat(source).isEqualTo(start + 2);
    }

    @Test
    void anUnclosedQuoteIsRefusedAtItsLine() {
        assertRefused(payments("from,to\na,b\na,\"b\nc,d\n"), "line 3", "never closed");
        assertRefused(payments("from,to\na,b\na,\"b\n" + "c,d\n".repeat(1_200_000)), "line 3", "4 MiB", "not closed");
        assertRefused(payments("from,to\na," + "b".repeat(5 << 20)), "line 2", "4 MiB");
        load(payments("from,to\na,\"b\nc,d\n").set("quotes", "false"));
        assertThat(column("to")).containsExactly("\"b", "d");
    }

    @Test
    void anEmptyKeyIsBadUnlessATextStandsInForIt() {
        assertRefused(payments("from,to\na,\n"), "line 2, column 'to'", "no value");
        load(payments("from,to\na,\n").set("to", "if-empty", "nobody"));
        assertThat(column("to")).containsExactly("nobody");
    }

    @Test
    void anEmptyFileIsAnErrorAndAHeaderAloneIsNot() {
        assertRefused(payments(""), "is empty");
        assertThat(load(payments("from,to,when,paid\n").time("when").amount("paid"))
                        .read())
                .isZero();
    }

    @Test
    void aMessageCannotSteerTheTerminal() {
        assertThatThrownBy(() -> load(payments("from,to,x\na,b,\u001b[2J" + "y".repeat(9000) + "\n")
                        .amount("x")))
                .message()
                .contains("\\x1b[2J")
                .doesNotContain("\u001b")
                .hasSizeLessThan(400);
    }

    @Test
    void aDryRunReportsAndWritesNothing() {
        Path rejects = folder.resolve("rejects.csv");
        ImportReport report = load(
                Importer.create().dryRun(true).rejects(rejects),
                payments(MIXED).amount("paid").id("id"));
        assertThat(report.rejected()).isEqualTo(7);
        assertThat(store).doesNotExist();
        assertThat(rejects).doesNotExist();
    }
}
