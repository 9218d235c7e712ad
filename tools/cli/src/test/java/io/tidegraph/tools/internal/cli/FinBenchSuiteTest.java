package io.tidegraph.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.tools.internal.command.ExitStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FinBenchSuiteTest {
    @TempDir
    Path temp;

    @Test
    void acidPassesEveryTestAndLeavesNothingBehind() {
        String out = Cli.run("finbench", "acid", "--pause", "10ms", "--work", temp, "--format", "jsonl")
                .succeeded();

        assertThat(out.lines()).hasSize(14).allMatch(line -> line.contains("\"passed\":true"));
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void aGeneratedDatasetIsDrivenWithBurstsAndABulkAppend() {
        Path day = temp.resolve("day");
        Path night = temp.resolve("night");
        Path db = temp.resolve("db");
        run("finbench generate --scale 0.02", day).succeeded();
        run("finbench generate --scale 0.01 --first-id 1000000 --no-parameters", night)
                .succeeded();
        run("import --db", db, day).succeeded();

        assertThat(run("finbench curate --format csv --db", db, temp.resolve("params"))
                        .succeeded())
                .contains("TCR8,wide,100");
        Cli drive = run(
                "finbench drive --rate 100 --warm-up 0s --duration 1s --burst-every 500ms --disable TRW,tw17"
                        + " --frequency TCR1=5 --parameters wide --format json --db",
                db,
                "--append",
                night,
                day);
        // Whether it is on time depends on the machine; the exit status must say the same as the report.
        assertThat(drive.out())
                .startsWith("{\"passed\":" + (drive.status() == ExitStatus.DONE))
                .containsPattern("\"appendedRows\":[1-9]\\d{3}")
                .contains("\"TCR1\"", "p99Micros")
                .doesNotContain("TRW", "TW17");
        assertThat(run("finbench drive --find-max --rate 1000000 --db", db, day).failed(ExitStatus.FAILED))
                .contains("stream ran out", "no rate passed");
    }

    @Test
    void validateFailsOnAnotherResult() throws IOException {
        Path db = temp.resolve("db");
        try (Graph graph = Graph.open(db)) {
            FinBench.declare(graph);
        }
        Path file = Files.writeString(temp.resolve("cases.jsonl"), """
                {"op":"TW1","params":{"personId":1,"isBlocked":false},"rows":[],"outcome":"committed"}
                """);

        assertThat(run("finbench validate --format json --db", db, file).succeeded())
                .startsWith("{\"operations\":1,\"mismatches\":0}");
        assertThat(run("finbench validate --db", db, file).failed(ExitStatus.FAILED))
                .contains("line 1", "rejected");
    }

    @ParameterizedTest
    @CsvSource({
        "generate --scale 500, scale must be from 0.01 to 100",
        "generate --scale 1 --split 97, split must be",
        "drive --db x --disable TW20, 'TW20'",
        "drive --db x --frequency TSR1=3, one of TCR1-12",
        "drive --db x --duration 5, not a duration",
        "drive --db x --burst-factor 3, need --burst-every"
    })
    void optionsOutOfRangeAreWrongUsage(String arguments, String message) {
        assertThat(run("finbench " + arguments, temp).failed(ExitStatus.WRONG_USAGE))
                .contains(message);
    }

    private static Cli run(String words, Object... more) {
        return Cli.run(
                Stream.concat(Stream.of(words.split(" ")), Stream.of(more)).toArray());
    }
}
