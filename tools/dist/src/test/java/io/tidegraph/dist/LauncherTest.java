package io.tidegraph.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs sh")
@ExtendWith(Installation.Shared.class)
class LauncherTest {
    private final Installation installed;

    private final Path folder;

    LauncherTest(Installation installed) throws IOException {
        this.installed = installed;
        folder = installed.newFolder();
    }

    @Test
    void theArchiveIsOneFolder() {
        assertThat(installed.home().getParent().toFile().list()).containsExactly("tidegraph-" + Installation.VERSION);
        assertThat(installed.home().resolve("LICENSE")).content().contains("Apache License");
        assertThat(installed.home().resolve("bin/tidegraph.cmd")).content().startsWith("@echo off\r\n");
        assertThat(installed.home().resolve("docs/install.md")).content().contains(Installation.MODULES);
    }

    @Test
    void itTellsItsVersionAlsoThroughALinkedFolder() throws IOException {
        Files.createSymbolicLink(folder.resolve("bin"), installed.home().resolve("bin"));

        assertThat(installed.run(folder, "bin/tidegraph --version"))
                .isEqualTo(new Installation.Outcome(0, "Tidegraph " + Installation.VERSION + "\n", ""));
    }

    @Test
    void itRunsFromAPathWithSpaces() {
        String script = "cp -R '" + installed.home() + "' 'my programs'\n"
                + "TIDEGRAPH_CACHE= 'my programs/bin/tidegraph' import --db a.db 'my programs/examples/import/payments.csv' --from payer --to payee --format csv";

        assertThat(installed.run(folder, script).succeeded()).contains("edge,transfer,4");
    }

    @Test
    void classesComeFromAnArchiveInTheUsersCache() {
        String loaded = installed
                .run(folder, "JAVA_OPTS=-Xlog:class+load tidegraph query --db a.db 'CREATE (:A)'")
                .out();

        assertThat(loaded.lines().filter(line -> line.contains(".cli.Main ")))
                .singleElement()
                .asString()
                .endsWith("shared objects file");
        assertThat(installed.cache()).isDirectoryContaining("glob:**.jsa");
        assertThat(installed.run(installed.home(), "find . -name '*.jsa*'").succeeded())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TZ=XYZ-9",
                "LC_ALL=C.UTF-8 TIME_STYLE=full-iso",
                "BLOCK_SIZE=1K LS_BLOCK_SIZE=1K",
                "QUOTING_STYLE=c CLICOLOR_FORCE=1 POSIXLY_CORRECT=1"
            })
    void oneArchiveServesWhateverTheEnvironment(String settings) {
        String archive = " JAVA_OPTS=-XX:+PrintCommandLineFlags tidegraph --version | grep -o 'classes-[0-9]*.jsa'";

        assertThat(installed.run(folder, settings + archive).succeeded())
                .isEqualTo(installed.run(folder, archive).succeeded());
    }

    @ParameterizedTest
    @ValueSource(strings = {"TIDEGRAPH_CACHE=", "TIDEGRAPH_CACHE=/dev/null/cache", "env -u HOME"})
    void itRunsWithoutACache(String setting) {
        assertThat(installed.run(folder, setting + " tidegraph stats --db missing.db"))
                .isEqualTo(new Installation.Outcome(1, "", "tidegraph: There is no store in missing.db\n"));
    }

    @Test
    void itSaysWhatIsMissing() throws IOException {
        Files.copy(installed.home().resolve("bin/tidegraph"), folder.resolve("copy"));

        assertThat(installed.run(folder, "sh copy --version").err()).contains("link to it");
        assertThat(installed.run(folder, "JAVA_HOME=. tidegraph --version").err())
                .contains("Java was not found in JAVA_HOME");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lmdb", "rocksdb"})
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aStoreIsImportedCheckedAndServedWithoutWarnings(String engine) throws Exception {
        Files.writeString(folder.resolve("in.csv"), "from,to\nZoë,Łukasz\n");
        installed
                .run(
                        folder,
                        "tidegraph import --db 'a b.db' in.csv --from from --to to --engine " + engine
                                + "\ntidegraph check --db 'a b.db'")
                .succeeded();

        String password = "TIDEGRAPH_ADMIN_PASSWORD=long-enough-secret ";
        Process server = installed
                .shell(folder, "exec env " + password + "tidegraph serve --db 'a b.db' --bolt-port 0 --http-port 0")
                .redirectErrorStream(true)
                .start();
        try (BufferedReader said = server.inputReader()) {
            String serving = said.lines()
                    .filter(line -> !line.contains("admin"))
                    .findFirst()
                    .orElseThrow();
            assertThat(serving).startsWith("Serving");
            Files.writeString(folder.resolve("query"), "MATCH ({id: 'Zoë'})-->(b) RETURN b.id");
            String url = serving.replaceAll(".* at (\\S+) .*", "$1");
            assertThat(installed
                            .run(folder, password + "tidegraph query --url " + url + " \"$(cat query)\"")
                            .succeeded())
                    .contains("Łukasz");

            server.toHandle().destroy();
            assertThat(said.lines()).containsExactly("Stopping.");
            assertThat(server.waitFor()).isZero();
        } finally {
            server.destroyForcibly();
        }
    }
}
