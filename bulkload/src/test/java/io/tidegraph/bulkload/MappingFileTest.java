package io.tidegraph.bulkload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.IdCursor;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappingFileTest extends Workbench {
    private static final String MAPPING = """
            vertices:
              - type: Person
                files: people.csv
                key: number
                properties:
                  number: {column: no, type: integer}
                  born: {type: date, pattern: ddMMyyyy}
                  mail: {type: string, index: unique}
                  vip: boolean
              - type: Account
                key: [bank, number]
            edges:
              - type: owns
                files: [owns.csv]
                from: {type: Person, columns: owner}
                to: {type: Account, columns: [bank, account]}
                time: since
                zone: Asia/Tokyo
                others: ignore
                properties:
                  share: float
            """;

    private ImportSource mapping(String yaml) {
        return ImportSource.mapping(Path.of(file("mapping.yaml", yaml)));
    }

    @BeforeEach
    void writeFiles() {
        file("people.csv", "no,born,mail,vip,city\n1,31011990,a@x,1,Oslo\n2,,b@x,no,\n");
        file("owns.csv", "owner,bank,account,since,share,junk\n1,012,7,2024-01-01 09:00,0.5,x\n");
    }

    @Test
    void declaredTypesPatternsZonesAndIndexesAreUsed() {
        load(mapping(MAPPING));
        assertThat(vertex("Person", 1L))
                .isEqualTo(Map.of(
                        "number", 1L, "born", LocalDate.of(1990, 1, 31), "mail", "a@x", "vip", true, "city", "Oslo"));
        assertThat(edges())
                .containsExactly(Map.of(
                        "from",
                        1L,
                        "to",
                        List.of("012", "7"),
                        "since",
                        Instant.parse("2024-01-01T00:00:00Z"),
                        "share",
                        0.5));
        Object found = read(tx -> {
            IdCursor holders = tx.lookup(tx.schema().vertexType("Person").property("mail"), "b@x");
            return holders.next() ? tx.key(holders.id()) : "nobody";
        });
        assertThat(found).isEqualTo(2L);
    }

    @Test
    void anEndThatNoFileListsIsRejectedSkippedOrCreated() {
        file("owns.csv", "owner,bank,account,since,share\n9,012,7,2024-01-01,1\n");
        assertRefused(mapping(MAPPING), "owns.csv, line 2, column 'owner'", "'9'", "listed Person");
        assertThat(load(mapping(MAPPING + "    missing: skip\n")).skipped()).isEqualTo(1);
        assertThat(load(mapping(MAPPING + "    missing: create\n")).vertices()).containsEntry("Person", 3L);
    }

    @Test
    void aRepeatedUniqueValueNamesBothLines() {
        file("people.csv", "no,born,mail,vip\n1,,a@x,\n2,,a@x,\n");
        assertRefused(mapping(MAPPING), "line 3, column 'mail'", "line 2 has it too");
    }

    @Test
    void theMappingOfADryRunLoadsTheSameGraph() {
        String file = file(
                "odd \"name\".csv",
                "Title\n\nfrom;to;when;paid;id;a: b;x;x;\"#\n{\"\na;;13/01/2024;1,5;7;null;0071;2;y\n");
        Payments flat = Payments.in(file)
                .from("from")
                .to("to")
                .time("when")
                .amount("paid")
                .set("to", "if-empty", "~");
        for (ImportSource source : List.of(flat, mapping(MAPPING))) {
            String inferred = load(Importer.create().dryRun(true), source).mapping();
            load(source);
            List<Map<String, Object>> expected = edges();
            assertThat(load(ImportSource.mapping(Path.of(file("elsewhere/m.yaml", inferred))))
                            .mapping())
                    .isEqualTo(inferred);
            assertThat(edges()).isEqualTo(expected).hasSize(1);
        }
    }

    @Test
    void provenanceHasTheHashAndTheMapping() {
        load(payments("from,to,x\na,b,1\n"));
        Origin origin = read(tx -> Origin.of(tx, edgeIds(tx).get(0))).orElseThrow();
        assertThat(origin.sha256()).isEqualTo("a07d5ca25f40ecea9b9d8744006b225d7b2bc833183fd01a3d553f377b4746fd");
        assertThat(origin.mapping()).contains("x: {column: x, type: integer");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            zone: Asia/Tokyo | zone: Asia/Nowhere  | line 18: 'zone' takes
            zone: Asia/Tokyo | zoen: Asia/Tokyo    | line 18: unknown setting 'zoen'
            vip: boolean     | vip: bool           | line 9: 'type' takes
            vip: boolean     | born: date          | line 9: 'born' is given twice
            key: number      | key: [              | not valid YAML
            key: number      | key: []             | line 4: 'key' needs at least one entry
            ddMMyyyy         | bad                 | line 7: 'pattern' takes
            [bank, account]  | bank                | has 2 part(s)
            share: float     | part: float         | has no column 'part'
            owns.csv         | gone.csv            | gone.csv: no such file
            """)
    void aFaultyMappingSaysWhere(String good, String bad, String message) {
        assertThatThrownBy(() -> load(mapping(MAPPING.replace(good, bad))))
                .isInstanceOf(ImportException.class)
                .hasMessageContaining(message);
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> mapping("edges: " + "[".repeat(50_000))).isInstanceOf(ImportException.class);
    }
}
