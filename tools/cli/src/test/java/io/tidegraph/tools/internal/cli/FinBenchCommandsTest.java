package io.tidegraph.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.bench.internal.demo.Demo;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.tools.internal.command.ExitStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FinBenchCommandsTest {
    @TempDir
    Path temp;

    @Test
    void theDemoLeavesASoundStore() {
        Path dataset = temp.resolve("dataset");
        Demo.generateDataset(dataset);
        String out = Cli.run("demo", "--db", temp.resolve("db"), dataset).succeeded();
        assertThat(out).contains("Imported", "updates durably", "TCR12", "TSR6", "tidegraph stats --db");
        assertThat(Cli.run("check", "--db", temp.resolve("db"), "--format", "json")
                        .succeeded())
                .startsWith("{\"sound\":true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lmdb", "rocksdb"})
    void aSecondApplyChangesNothing(String engine) throws IOException {
        Path dataset = temp.resolve("dataset");
        Path db = temp.resolve("db");
        Demo.generateDataset(dataset);
        Cli.run("import", "--db", db, "--engine", engine, dataset).succeeded();
        assertThat(Cli.run("finbench", "apply", "--db", db, "--format", "json", dataset)
                        .succeeded())
                .containsPattern("^\\{\"committed\":[1-9]\\d+,\"rejected\":\\d+,\"skipped\":\\d+,\"blocked\":\\d+,");
        String stats = Cli.run("stats", "--db", db, "--format", "csv").succeeded();

        Cli again = Cli.run("finbench", "apply", "--db", db, "--format", "json", dataset);
        assertThat(again.succeeded()).startsWith("{\"committed\":0,");
        assertThat(again.err()).contains("applied earlier");

        Path transfers = dataset.resolve("incremental/AddAccountTransferAccountWrite12.csv");
        List<String> rows = Files.readAllLines(transfers);
        Files.write(transfers, rows.subList(rows.size() - 1, rows.size()), StandardOpenOption.APPEND);
        assertThat(Cli.run("finbench", "apply", "--db", db, dataset).failed(ExitStatus.FAILED))
                .contains("twice");
        assertThat(Cli.run("stats", "--db", db, "--format", "csv").succeeded()).isEqualTo(stats);
    }

    @Test
    void onlyTheUnboundedFormSeesALoanSixGuaranteesAway() throws IOException {
        Path db = temp.resolve("db");
        Graph.open(db).close();
        StringBuilder chain = new StringBuilder();
        for (int person = 0; person <= 7; person++) {
            chain.append("{'op':'TW1','params':{'personId':%d,'isBlocked':false}}".formatted(person) + "\n");
        }
        for (int person = 1; person < 7; person++) {
            chain.append("{'op':'TW10','params':{'personId1':%d,'personId2':%d,'time':1}}".formatted(person, person + 1)
                    + "\n");
        }
        chain.append("{'op':'TW6','params':{'personId':7,'loanId':1,'loanAmount':9,'balance':9,'time':1}}\n");
        Cli.runWithInput(chain.toString().replace('\'', '"'), "finbench", "run", "--db", db, "-")
                .succeeded();
        String read = """
                {"op":"TCR11","params":{"id":1,"startTime":0,"endTime":9,\
                "truncationLimit":9,"truncationOrder":"TIMESTAMP_DESCENDING"}}
                """;
        Path updates = Files.createDirectories(temp.resolve("incremental"));
        Files.writeString(
                updates.resolve(Operation.TRW3.fileName()),
                String.join("|", Operation.TRW3.columns()) + "\n2|0|0|1|friend||0|9|9|TIMESTAMP_DESCENDING|5\n");

        assertThat(Cli.runWithInput(read, "finbench", "run", "--db", db, "-").succeeded())
                .contains("[[0.0,0]]");
        assertThat(Cli.runWithInput(read, "finbench", "run", "--db", db, "--unbounded-guarantees", "-")
                        .succeeded())
                .contains("[[9.0,1]]");
        assertThat(Cli.run("finbench", "apply", "--db", db, "--unbounded-guarantees", "--format", "json", updates)
                        .succeeded())
                .contains("\"blocked\":1");
    }

    @Test
    void runReadsStandardInputAndStopsAtABadLine() {
        Path db = temp.resolve("db");
        Graph.open(db).close();
        String addPerson = "{\"op\":\"TW1\",\"params\":{\"personId\":9007199254740993,\"isBlocked\":false}}\n";
        Cli run = Cli.runWithInput(addPerson + addPerson + "{\"op\":\"TW99\"}\n", "finbench", "run", "--db", db, "-");
        assertThat(run.failed(ExitStatus.FAILED)).contains("line 3", "TW99");
        assertThat(run.out().lines())
                .satisfiesExactly(
                        first -> assertThat(first).contains("committed"),
                        second -> assertThat(second).contains("rejected"));
    }
}
