package io.tidegraph.bulkload;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.bulkload.internal.csv.CsvDialect;
import io.tidegraph.bulkload.internal.mapping.MappedField;
import io.tidegraph.bulkload.internal.mapping.MappingEntry;
import io.tidegraph.bulkload.internal.mapping.MappingReader;
import io.tidegraph.bulkload.internal.mapping.MappingWriter;
import io.tidegraph.bulkload.internal.value.Form;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Text stays as it is on its way through the libraries that decode, quote and write it. */
class AwkwardTextTest extends Workbench {
    private static final int[] POINTS =
            "a0 \t\n\r\"'\\,;:#-?[]{}&*!|>%@`~${\0\u001b\u007f\u0085\u00a0\u2028\u2029\uFEFF\uFFFE\u00e9\ud83d\ude00"
                    .codePoints()
                    .toArray();

    private final Random random = new Random(1);

    private String text() {
        return random.ints(1 + random.nextInt(5), 0, POINTS.length)
                .mapToObj(index -> Character.toString(POINTS[index]))
                .collect(Collectors.joining());
    }

    @Test
    void aMappingIsReadAsItWasWritten() {
        List<String> words = List.of("null", "true", "0071", "<<", "---", "${HOME}", "x".repeat(2000));
        for (int round = 0; round < 3000; round++) {
            String name = round < words.size() ? words.get(round) : text();
            MappedField field = MappedField.of(name, text(), Form.UNKNOWN.with("if-empty", name));
            List<MappingEntry> mapping = List.of(new MappingEntry(
                    text(),
                    List.of(text(), name),
                    CsvDialect.UNKNOWN,
                    Form.UNKNOWN,
                    List.of(field),
                    MappingEntry.Others.INFER,
                    List.of(name),
                    null));
            String yaml = MappingWriter.write(mapping);
            assertThat(MappingReader.read(yaml, "test", Path.of(""))).as(yaml).isEqualTo(mapping);
        }
    }

    @Test
    void aSheetQuotesEveryTextAndChangesNone() {
        List<String> texts = random.ints(300).mapToObj(any -> "x" + text()).toList();
        load(payments("from,to,memo\na,b,x\n"));
        try (Graph graph = Graph.open(store)) {
            graph.update(tx -> {
                texts.forEach(text -> tx.addEdge("transfer", 0, 1, Map.of("memo", text)));
                tx.addEdge("transfer", 0, 1, Map.of("memo", ""));
            });
            Exporter.exportCsv(graph, folder.resolve("sheets"));
        }
        assertThat(contents(folder.resolve("sheets")).get("edges-transfer.csv"))
                .endsWith(Stream.concat(texts.stream(), Stream.of(""))
                        .map(text -> "\"a\",\"b\",\"" + text.replace("\"", "\"\"") + "\"\r\n")
                        .collect(Collectors.joining()));
    }

    @Test
    void theRejectsHaveTheHeaderOfTheirFile() throws IOException {
        String rows = "from;;to;\"a;b\";\"say \"\"x\"\"\";\"c\rd\";\"e\nf\";g,h\n;;b;;;;;\n";
        Path rejects = folder.resolve("rejects.csv");
        load(Importer.create().rejects(rejects), payments(rows));
        assertThat(Files.readString(rejects)).isEqualTo(rows);
    }

    @Test
    void theRejectsKeepAWideHeaderWithLongNames() throws IOException {
        String rows = "from,to," + "n".repeat(1000) + ",".repeat(600) + "last\n,b," + ",".repeat(600) + "\n";
        Path rejects = folder.resolve("rejects.csv");
        load(Importer.create().rejects(rejects), payments(rows));
        assertThat(Files.readString(rejects)).isEqualTo(rows);
    }

    @Test
    void commasInTitlesNamesAndAmountsAreNoDelimiter() {
        String rows = "Ash, A;Elm, B;1,50\nElm, B;Oak, C;2,50\n";
        for (String top : List.of("", "Statement for Ash, Elm and Oak\nPrinted 1 April, 2024\n")) {
            load(payments(top + "from;to;Sum, EUR\n" + rows));
            assertThat(column("to")).containsExactly("Elm, B", "Oak, C");
        }
    }

    @Test
    void theDigitsGiveAwayUtf16WithoutAMark() {
        String rows = "Αποστολέας;Παραλήπτης;Ποσό\n1001;1002;12,50\n1002;1003;7,00\n";
        load(Payments.in(file("greek.csv", rows.getBytes(UTF_16LE)))
                .from("Αποστολέας")
                .to("Παραλήπτης"));
        assertThat(column("to")).containsExactly("1002", "1003");
    }

    @Test
    void bytesThatAreNoTextSpoilOnlyTheirRow() {
        byte[] bytes = "from,to\na,b\nc?x,d\ne\uFFFD,f\n".getBytes(UTF_16LE);
        // The question mark becomes the second half of a surrogate pair.
        bytes[2 * "from,to\na,b\nc".length() + 1] = (byte) 0xdc;
        ImportReport report = load(
                Importer.create().rejects(folder.resolve("rejects.csv")),
                Payments.in(file("wide.csv", bytes)).from("from").to("to"));
        assertThat(report.badRows()).singleElement().asString().contains("line 3", "--encoding");
        assertThat(column("from")).containsExactly("a", "e\uFFFD");
    }

    @Test
    void noCharacterIsTakenForBytesThatAreNoText() {
        // The pairs end in the half that marks such bytes, and are enough to straddle the transcoder's buffers.
        String pairs = "x\uD800\uDC00".repeat(10_000);
        String rows = "\uFEFFfrom,to,note\na\uFFFF,b,\uFFFE\nc,d," + pairs + "\n";
        load(Payments.in(file("wide.csv", rows.getBytes(UTF_16LE))).from("from").to("to"));
        assertThat(column("from")).containsExactly("a\uFFFF", "c");
        assertThat(column("note")).containsExactly("\uFFFE", pairs);
    }
}
