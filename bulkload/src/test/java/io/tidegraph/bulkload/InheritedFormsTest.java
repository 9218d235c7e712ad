package io.tidegraph.bulkload;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Graph;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Forms pass only between files that are saved alike. */
class InheritedFormsTest extends Workbench {
    private static final String GERMAN = "from;to;day;paid\na;b;25/03/2024;1.234,50\n";
    private static final String MORE_GERMAN = "from;to;day;paid\nb;c;04/05/2024;9,500\n";
    private static final String AMERICAN = "from,to,day,paid\nb,c,04/05/2024,\"9,500\"\n";
    private static final String PLAINLY_AMERICAN = "from,to,day,paid\nb,c,04/25/2024,\"9,500.25\"\n";

    private int files;

    private Payments more(String... texts) {
        return Payments.in(
                Stream.of(texts).map(text -> file("f" + ++files + ".csv", text)).toArray(String[]::new));
    }

    private Payments first(String... texts) {
        return more(texts).from("from").to("to").time("day").amount("paid");
    }

    private List<String> stored() {
        return edges().stream()
                .map(edge -> edge.get("timestamp").toString().substring(0, 13) + " " + edge.get("amount"))
                .toList();
    }

    private void assertAppendStops(ImportSource source, String... words) {
        assertThatThrownBy(() -> append(source))
                .isInstanceOf(ImportException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void anAmbiguousFileOfAnotherStyleStops() {
        assertRefused(first(GERMAN, AMERICAN), "f2.csv", "--date-order");
        load(first(GERMAN).set("decimal", "comma").set("date-order", "dmy"));
        assertAppendStops(more(AMERICAN), "--date-order");
        assertAppendStops(more(AMERICAN).set("date-order", "mdy"), "--decimal");
        assertThat(edges()).hasSize(1);
    }

    @Test
    void eachStyleKeepsItsOwnForms() {
        load(first(GERMAN));
        append(more(PLAINLY_AMERICAN));
        append(more(MORE_GERMAN));
        append(more(AMERICAN));
        List<String> expected =
                List.of("2024-03-25T00 1234.50", "2024-04-25T00 9500.25", "2024-05-04T00 9.500", "2024-04-05T00 9500");
        assertThat(stored()).isEqualTo(expected);
        ImportReport report = load(first(GERMAN, PLAINLY_AMERICAN, MORE_GERMAN, AMERICAN));
        assertThat(stored()).isEqualTo(expected);
        load(ImportSource.mapping(Path.of(file("mapping.yaml", report.mapping()))));
        assertThat(stored()).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void datesOfAnotherShapeMakeAnotherStyle() {
        load(first("from,to,day,paid\na,b,25.03.2024,\"1.234,50\"\n"));
        assertAppendStops(more(AMERICAN), "--date-order");
    }

    @Test
    void otherHeadingsOrUtf16MakeAnotherStyle() {
        load(first(GERMAN));
        assertAppendStops(more(MORE_GERMAN.replace("paid", "sum")).amount("sum"), "--date-order");
        assertAppendStops(Payments.in(file("wide.csv", MORE_GERMAN.getBytes(UTF_16))), "--date-order");
        append(more("PAID;memo;Day;to;from\n9,500;x;04/05/2024;c;b\n"));
        assertThat(stored()).containsExactly("2024-03-25T00 1234.50", "2024-05-04T00 9.500");
    }

    @Test
    void aFileThatSpeaksAgainstTheFormsIsNotHalfLoaded() {
        load(first(GERMAN));
        Payments monthFirst = more("from;to;day;paid\nb;c;04/05/2024;1\nb;c;04/25/2024;1\n");
        assertThatThrownBy(() -> append(Importer.create().rejects(folder.resolve("rejects.csv")), monthFirst))
                .hasMessageContainingAll("line 3", "'04/25/2024'", "--date-order");
        append(monthFirst.set("date-order", "mdy"));
        assertThat(stored()).contains("2024-04-05T00 1");
    }

    @Test
    void anOptionThatContradictsOneFormEndsTheOthersToo() {
        load(first(GERMAN));
        assertAppendStops(more(MORE_GERMAN).set("date-order", "mdy"), "'9,500'", "--decimal");
        append(more(MORE_GERMAN).set("date-order", "dmy"));
        assertThat(stored()).contains("2024-05-04T00 9.500");
    }

    @Test
    void aZoneIsNeitherPassedOnNorDroppedUnasked() {
        load(first(GERMAN).set("zone", "Europe/Berlin"));
        assertAppendStops(more(PLAINLY_AMERICAN), "--zone", "Europe/Berlin");
        append(more("from,to,day,paid\nb,c,2024-04-05T12:00:00Z,1\n"));
        assertAppendStops(more("from,to,day,paid\nb,c,2024-04-05 12:00,1\n"), "--zone");
        append(more(PLAINLY_AMERICAN).set("zone", "America/New_York"));
        append(more(MORE_GERMAN));
        assertThat(stored())
                .containsExactly(
                        "2024-03-24T23 1234.50", "2024-04-05T12 1", "2024-04-25T04 9500.25", "2024-05-03T22 9.500");
    }

    @Test
    void patternsUnitsAndQuotingStayWithTheirStyle() {
        load(first(GERMAN).set("day", "pattern", "dd/MM/yyyy").set("quotes", "false"));
        assertAppendStops(more(AMERICAN).set("decimal", "point"), "--date-order");
        append(more(PLAINLY_AMERICAN));
        assertThat(stored()).contains("2024-04-25T00 9500.25");
        load(first("from;to;day;paid\na;b;1711324800000;1\n").set("day", "unit", "ms"));
        append(more("from,to,day,paid\na,b,1711324800,2\n"));
        assertThat(stored()).containsExactly("2024-03-25T00 1", "2024-03-25T00 2");
    }

    @Test
    void filesOfSeveralStylesShareTypesAndOneCurrency() {
        load(first(
                "from;to;day;paid;memo\na;b;2024-01-01;1;rent\n",
                "from,to,day,paid,memo\na,b,2024-01-01,1,\"1,234\"\n"));
        assertThat(column("memo")).containsExactly("rent", "1,234");
        assertRefused(
                first("from;to;day;paid\na;b;2024-01-01;1,50 €\n", "from,to,day,paid\na,b,2024-01-01,$1.50\n"),
                "'$1.50'",
                "in €");
    }

    @Test
    void aStoreThatRecordedNoStylesStillTakesAppends() {
        load(first(GERMAN));
        try (Graph graph = Graph.open(store)) {
            graph.update(tx -> tx.catalog().entries("import.state").keySet().stream()
                    .filter(name -> name.startsWith("style."))
                    .forEach(name -> tx.catalog().remove("import.state", name)));
        }
        assertAppendStops(more(AMERICAN), "--date-order");
        append(more(PLAINLY_AMERICAN));
        assertThat(append(more(MORE_GERMAN)).notes())
                .anyMatch(note -> note.contains("--decimal comma"))
                .anyMatch(note -> note.contains("--date-order dmy"));
        assertThat(stored()).containsExactly("2024-03-25T00 1234.50", "2024-04-25T00 9500.25", "2024-05-04T00 9.500");
    }
}
