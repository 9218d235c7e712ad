package io.tidegraph.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FinBenchSuiteTest {
    @TempDir
    Path temp;

    @Test
    void acidPassesEveryTestAndLeavesNothingBehind() {
        String out = Cli.run("finbench", "acid", "--pause", 10, "--in", temp, "--format", "jsonl")
                .succeeded();

        assertThat(out.lines()).hasSize(14).allMatch(line -> line.contains("\"passed\":true"));
        assertThat(temp).isEmptyDirectory();
    }
}
