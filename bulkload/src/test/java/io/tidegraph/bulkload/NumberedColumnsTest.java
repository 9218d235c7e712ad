package io.tidegraph.bulkload;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.MutableCatalog;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NumberedColumnsTest extends Workbench {
    private Payments frame(String from, String to) {
        return Payments.in(file("frame.csv", ",0,1,2\n7,a,b,c\n"))
                .set("header", "true")
                .from(from)
                .to(to);
    }

    @Test
    void aNumberThatIsANameAndAPositionStops() {
        assertRefused(frame("2", "#3"), "'2' is both", "'name:2'", "'#2'");
        assertRefused(frame("#2", "#3").set("1", "type", "string"), "'name:1'", "'#1'");
    }

    @Test
    void eitherCanBeMeantAndTheMappingKeepsTheChoice() {
        ImportReport report = load(frame("#2", "name:2"));
        List<Map<String, Object>> expected = List.of(Map.of("from", "a", "to", "c", "1", "b", "column1", 7L));
        assertThat(edges()).isEqualTo(expected);
        load(ImportSource.mapping(Path.of(file("mapping.yaml", report.mapping()))));
        assertThat(edges()).isEqualTo(expected);
        append(Payments.in(file("more.csv", ",0,1,2\n8,x,y,z\n")));
        assertThat(edges()).contains(Map.of("from", "x", "to", "z", "1", "y", "column1", 8L));
    }

    @Test
    void theNumbersThatTheFirstReleaseStoredStayNames() {
        load(frame("name:1", "name:2"));
        try (Graph graph = Graph.open(store)) {
            graph.update(tx -> {
                MutableCatalog catalog = tx.catalog();
                catalog.entries("import.state", "style.", "style/", 9)
                        .keySet()
                        .forEach(name -> catalog.remove("import.state", name));
                catalog.entries("import.forms")
                        .forEach((name, yaml) -> catalog.put("import.forms", name, yaml.replace("name:", "")));
            });
        }
        assertThat(append(Payments.in(file("more.csv", ",0,1,2\n8,x,y,z\n"))).notes())
                .anyMatch(note -> note.contains("'1' is taken for a column's name"));
        append(Payments.in(file("last.csv", ",0,1,2\n9,u,v,w\n")));
        assertThat(column("from")).containsExactly("b", "y", "v");
        assertThat(column("to")).containsExactly("c", "z", "w");
    }

    @Test
    void aNumberThatMeansOneColumnIsTaken() {
        load(Payments.in(file("years.csv", "1,2024\na,b\n"))
                .set("header", "true")
                .from("1")
                .to("2024"));
        assertThat(edges()).containsExactly(Map.of("from", "a", "to", "b"));
    }
}
