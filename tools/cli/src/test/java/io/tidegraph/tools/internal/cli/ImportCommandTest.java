package io.tidegraph.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.VertexType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportCommandTest {
    @TempDir
    Path folder;

    private Path store;
    private Path file;

    @BeforeEach
    void writeFile() throws IOException {
        store = folder.resolve("store");
        file = Files.writeString(folder.resolve("my bank.csv"), """
                Bank, code;Sender;Bank;Receiver;Booking date;Amount
                012;a;020;b;03/04/2024;1,234
                020;b;012;a;04/04/2024;5
                """);
    }

    private Cli importFile(String options) {
        return Cli.run(
                Stream.concat(Stream.of("import", "--db", store, file), CommandTree.arguments("- " + options).stream())
                        .toArray());
    }

    @Test
    void theSuggestedCommandRunsOnceTheAmbiguitiesAreSettled() {
        Cli suggestion = importFile("");
        suggestion.failed(2);
        assertThat(suggestion.out()).endsWith("--from Sender --to Receiver --time 'Booking date' --amount Amount\n");
        assertThat(store).doesNotExist();

        String command = suggestion.out().strip();
        assertThat(Cli.run(CommandTree.arguments(command).toArray()).failed(1)).contains("03/04/2024", "--date-order");
        command += " --date-order dmy";
        assertThat(Cli.run(CommandTree.arguments(command).toArray()).failed(1)).contains("1,234", "--decimal");
        command += " --decimal , --format json";
        assertThat(Cli.run(CommandTree.arguments(command).toArray()).succeeded())
                .startsWith(
                        "{\"vertices\":{\"Account\":2},\"edges\":{\"transfer\":2},\"read\":2,\"loaded\":2,\"rejected\":0,");
        assertThat(Cli.run(CommandTree.arguments(command).toArray()).failed(1)).contains("--append");
    }

    @Test
    void aDryRunPrintsAMappingThatLoads() throws IOException {
        String yaml = importFile("--dry-run --date-order mdy --decimal point").succeeded();
        assertThat(store).doesNotExist();
        Path mapping = Files.writeString(folder.resolve("m.yaml"), yaml.replace("type: transfer", "type: wire"));
        assertThat(Cli.run("import", "--db", store, "--mapping", mapping, "--format", "csv")
                        .succeeded())
                .contains("edge,wire,2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--from 1,2 --to 3,4",
                "--from 1 --from Sender --to Bank --to 4",
                "--from '[\"Bank, code\",\"Sender\"]' --to [3,4]"
            })
    void severalColumnsMakeOneKey(String ends) {
        importFile(ends + " --type Amount=string --type 5=string").succeeded();
        try (Graph graph = Graph.open(store);
                ReadTransaction tx = graph.beginRead()) {
            VertexType account = tx.schema().vertexType("Account");
            assertThat(tx.count(account)).isEqualTo(2);
            assertThat(tx.findVertex(account, List.of("012", "a"))).isNotNegative();
        }
    }

    @Test
    void badRowsFailUnlessTheyHaveSomewhereToGo() {
        String options = "--from 2 --to 4 --time 5 --time-format 03/MM/yyyy --decimal comma";
        assertThat(importFile(options).failed(1))
                .contains("my bank.csv, line 2, column 'Booking date'", "--rejects FILE");
        assertThat(importFile(options + " --dry-run").failed(1)).contains("2 rejected");
        Cli carriedOn = importFile(options + " --rejects '" + folder.resolve("r.csv") + "'");
        carriedOn.succeeded();
        assertThat(carriedOn.err()).contains("2 rows read = 0 loaded + 2 rejected + 0 already present");
        assertThat(folder.resolve("r.csv")).hasSameTextualContentAs(file);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --from 2 --to 4 --zone Mars      | 2 | Europe/Berlin
            --from 2 --to 4 --time-unit 1h   | 2 | needs --time
            --from 2 --to 4 --key 1          | 2 | go together
            --from 2 --to 4 --threads 0      | 2 | at least one
            --from 2 --to 4 --memory 1k      | 2 | 1 MiB
            --mapping m.yaml                 | 2 | names its files
            --from Payer --to 4              | 1 | no column 'Payer'
            --from 2 --to 4 --type x=string  | 1 | which no file has
            --from 2 --to 4 --append         | 1 | store
            """)
    void wrongOptionsAreNamedAndLeaveNoStore(String options, int status, String hint) {
        assertThat(importFile(options).failed(status)).contains(hint);
        assertThat(store).doesNotExist();
    }
}
