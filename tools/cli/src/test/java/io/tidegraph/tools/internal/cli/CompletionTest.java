package io.tidegraph.tools.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs bash")
class CompletionTest {
    /** Sets what bash sets when Tab is pressed, and calls the function that the script registered. */
    private static final String PRESS_TAB = """
            source ./completion.sh
            COMP_LINE=$1 COMP_WORDS=($1)
            COMP_POINT=${#COMP_LINE} COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            $(complete -p "${COMP_WORDS[0]##*/}" | sed 's/.*-F \\([^ ]*\\).*/\\1/')
            echo "${COMPREPLY[@]}"
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeScript() throws IOException {
        Files.writeString(folder.resolve("completion.sh"), Cli.run("completion").succeeded());
        Files.createDirectory(folder.resolve("bank.db"));
    }

    @ParameterizedTest
    @CsvSource({
        "tidegraph imp, import",
        "./tidegraph imp, import",
        "tidegraph detect fan, fan-in fan-out",
        "tidegraph detect cycles --wi, --within",
        "tidegraph rules try --si, --since",
        "tidegraph import --engine r, rocksdb",
        "tidegraph stats --format j, json jsonl",
        "tidegraph stats --db ba, bank.db"
    })
    void bashCompletes(String typed, String offered) throws Exception {
        Process bash = new ProcessBuilder("bash", "-c", PRESS_TAB, "bash", typed)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();

        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8).strip())
                .isEqualTo(offered);
        assertThat(bash.waitFor()).isZero();
    }
}
