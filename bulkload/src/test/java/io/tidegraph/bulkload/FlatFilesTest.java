package io.tidegraph.bulkload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.TimeAxis;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class FlatFilesTest extends Workbench {
    @Test
    void keysStayTextAndIdenticalRowsAreSeparatePayments() {
        ImportReport report = load(payments("from,to\n0071,71\n800060E60,71\n0071,71\nZo\u00eb,Zoe\u0308\n"));
        assertThat(column("from")).containsExactly("0071", "800060E60", "0071", "Zo\u00eb");
        assertThat(report.vertices()).isEqualTo(Map.of("Account", 4L));
        TimeAxis axis = read(tx -> tx.schema().edgeType("transfer").timeAxis());
        assertThat(axis).isEqualTo(TimeAxis.UNTIMED);
    }

    @Test
    void aKeyCanHaveSeveralColumnsAndTheEndsDifferentTypes() {
        String file = file("a.csv", "Bank,Account,Bank,Account,Currency\n012,1,0012,1,US Dollar\n");
        assertRefused(Payments.in(file).from("Account").to("4"), "2 columns named 'Account'", "2 or 4");
        load(Payments.in(file)
                .from("1", "2")
                .to("Bank.1", "Account.1")
                .currency("currency")
                .fromType("Customer")
                .toType("Merchant")
                .edgeType("pays"));
        assertThat(edges())
                .containsExactly(
                        Map.of("from", List.of("012", "1"), "to", List.of("0012", "1"), "currency", "US Dollar"));
        assertThat(vertex("Merchant", List.of("0012", "1"))).isEqualTo(Map.of("id1", "0012", "id2", "1"));
    }

    @Test
    void spareColumnsAreKeptUnderStatedNames() {
        ImportReport report = load(payments(",from,to,id,amount,timestamp,memo,memo,paid,\n7,a,b,x,y,z,m,n,1.5,\n")
                .amount("paid"));
        assertThat(edges())
                .containsExactly(Map.of(
                        "from",
                        "a",
                        "to",
                        "b",
                        "column1",
                        7L,
                        "csv_id",
                        "x",
                        "csv_amount",
                        "y",
                        "csv_timestamp",
                        "z",
                        "memo",
                        "m",
                        "memo.1",
                        "n",
                        "amount",
                        new BigDecimal("1.5")));
        assertThat(String.join("\n", report.notes()))
                .contains("'csv_id'", "'csv_amount'", "'csv_timestamp'", "'memo.1'");
    }

    @Test
    void anEmptyAmountIsNoValueAndTheReportSaysSo() {
        ImportReport report = load(payments("from,to,paid\na,b,1\na,b,\na,b,\n").amount("paid"));
        assertThat(column("amount")).containsExactly(BigDecimal.ONE, null, null);
        assertThat(report.notes()).singleElement().asString().contains("empty in 2 row", "line 3");
    }

    @Test
    void aFileWithoutAHeaderLosesNoRow() {
        ImportReport report = load(Payments.in(file("a.csv", "a,b,1.5,x\nb,c,2,y\n"))
                .from("1")
                .to("2")
                .amount("3"));
        assertThat(report.notes()).singleElement().asString().contains("no header");
        assertThat(column("column4")).containsExactly("x", "y");
        String words = file("b.csv", "ann,bob\nbob,cy\n");
        assertRefused(Payments.in(words).from("1").to("2"), "--no-header");
        assertThat(load(Payments.in(words).from("1").to("2").set("header", "false"))
                        .loaded())
                .isEqualTo(2);
        assertRefused(Payments.in(words).from("payer").to("2"), "no column 'payer'", "'ann', 'bob'");
    }

    @Test
    void dataAboveTheHeaderIsNotTakenForATitle() {
        assertRefused(payments("a,b,1\nfrom,to,x\nb,c,2\n"), "line 1", "--skip-lines 1");
        assertThat(load(payments("a,b,1\nfrom,to,x\nb,c,2\n").set("skip-lines", "1"))
                        .loaded())
                .isEqualTo(1);
    }

    @Test
    void globsAndPackedFilesAreReadInOrderOfName() throws IOException {
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(gzip)) {
            out.write("TO;From;note\nb;2;hi\n".getBytes(UTF_8));
        }
        ByteArrayOutputStream xz = new ByteArrayOutputStream();
        try (OutputStream out = new XZOutputStream(xz, new LZMA2Options(0))) {
            out.write("from,to,Note\n3,b,ho\n".getBytes(UTF_8));
        }
        file("in [1]/day3.csv.xz", xz.toByteArray());
        file("in [1]/day2.csv.gz", gzip.toByteArray());
        file("in [1]/day1.csv", "from,to\n1,b\n");
        load(Payments.in(folder + "/in [1]/day*").from("from").to("to"));
        assertThat(column("from")).containsExactly("1", "2", "3");
        assertThat(column("note")).containsExactly(null, "hi", "ho");
        assertThat(origins()).containsExactly("day1.csv:2", "day2.csv.gz:2", "day3.csv.xz:2");
        assertRefused(Payments.in(folder + "/night*").from("from").to("to"), "No file matches");
        String cut = file("cut.gz", Arrays.copyOf(gzip.toByteArray(), gzip.size() - 9));
        assertRefused(Payments.in(cut).from("from").to("to"), "cut.gz", "ends too early");
    }

    @Test
    void aDashIsStandardInput() {
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream("from,to,x\na,b,1\n".getBytes(UTF_8)));
        try {
            load(Payments.in("-").from("from").to("to"));
        } finally {
            System.setIn(original);
        }
        assertThat(origins()).containsExactly("standard input:2");
    }

    @Test
    void theSameContentsTwiceAreRefusedUnlessForced() {
        Payments twice = Payments.in(file("a.csv", "from,to\na,b\n"), file("b.csv", "from,to\na,b\n"))
                .from("from")
                .to("to");
        assertRefused(twice, "b.csv is already loaded", "--force");
        assertThat(load(Importer.create().force(true), twice).loaded()).isEqualTo(2);
    }

    @Test
    void mixedEncodingsAreNotGuessedAt() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes("from,to\nZo\u00eb,b\n".getBytes(UTF_8));
        bytes.writeBytes("Zo\u00eb,b\n".getBytes(StandardCharsets.ISO_8859_1));
        Payments payments =
                Payments.in(file("a.csv", bytes.toByteArray())).from("from").to("to");
        assertRefused(payments, "line 2 is UTF-8", "line 3 is not", "--encoding");
        assertRefused(payments.set("encoding", "utf-8"), "line 3, column 'from'");
    }

    @Test
    void accountsAddPropertiesAndLaterFilesOverride() {
        load(payments("from,to\na,b\n")
                .accounts(file("people.csv", "no,name,risk\na,Ann,1\nc,Cy,2\nc,Cy,2\n"), null, "no")
                .accounts(file("watch.csv", "who,risk,name\na,9.5,\n"), null, "who"));
        assertThat(vertex("Account", "a")).isEqualTo(Map.of("id", "a", "name", "Ann", "risk", new BigDecimal("9.5")));
        assertThat(vertex("Account", "b")).isEqualTo(Map.of("id", "b"));
        assertThat(vertex("Account", "c")).containsEntry("name", "Cy");
        assertRefused(
                Payments.in().accounts(file("x.csv", "no,name\na,Ann\na,Anne\n"), null, "no"),
                "line 3, column 'name'",
                "'Anne'",
                "'Ann'",
                "line 2");
    }

    @Test
    void theSuggestionKnowsIbansAndCurrencyCodesUnderAnyName() {
        String file = file("a.csv", """
                Tag;Zahler;Konto Zahler;Zahlt an;Konto dort;Betrag (EUR);Einheit
                2024-03-01;Mill;DE02120300000000202051;Bakery;FR7630006000011234567890189;1,50;EUR
                """);
        assertThat(Payments.in(file).suggest())
                .containsEntry("from", "Konto Zahler")
                .containsEntry("to", "Konto dort")
                .containsEntry("amount", "Betrag (EUR)")
                .containsEntry("currency", "Einheit");
    }

    @Test
    void theSuggestionPrefersAccountsToNamesAndSeesThroughACurrencySign() {
        String file = file("a.csv", """
                Wire Ref #,Originator Name,Originator Acct,Beneficiary Name,Beneficiary Acct,Amount (USD)
                W1,Mill,0071,Bakery,0072,"$1,200.00"
                """);
        assertThat(Payments.in(file).suggest())
                .isEqualTo(Map.of(
                        "from",
                        "Originator Acct",
                        "to",
                        "Beneficiary Acct",
                        "amount",
                        "Amount (USD)",
                        "id",
                        "Wire Ref #"));
    }

    @Test
    void theSuggestionFindsColumnsByNameAndContents() {
        String file = file("a.csv", """
                Ref,Booked,From Bank,Account,To Bank,Account,Amount Received,Amount Paid,Payment Currency
                r1,2022/09/01 00:06,1,A,2,B,1.5,1.5,Euro
                """);
        assertThat(Payments.in(file).suggest())
                .isEqualTo(Map.of(
                        "from",
                        "#4",
                        "to",
                        "Account.1",
                        "time",
                        "Booked",
                        "amount",
                        "Amount Paid",
                        "currency",
                        "Payment Currency",
                        "id",
                        "Ref"));
    }
}
