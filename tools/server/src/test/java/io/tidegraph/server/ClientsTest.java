package io.tidegraph.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scripts in {@code src/test/js}, which use the JavaScript driver and a real browser. */
class ClientsTest {
    private static final Path SCRIPTS = Path.of(System.getProperty("tidegraph.checkout"), "tools/server/src/test/js");
    private static final String HOSTILE_TEXT = "<img src=x onerror=alert(1)>\"&amp;";

    @TempDir
    Path directory;

    @Test
    void theJavaScriptDriverWorks() throws Exception {
        List<String> command = node("driver.test.js");
        try (Served served = new Served(directory.resolve("db"))) {
            run(command, Map.of("BOLT_ADDRESS", served.server.boltUri().getAuthority()));
        }
    }

    @Test
    void theConsoleWorksInChromium() throws Exception {
        List<String> command = node("console.test.js");
        String chromium = program("chromium");
        try (Served served = new Served(directory.resolve("db"))) {
            served.admin(Stream.of(
                            "ALTER GRAPH TYPE ADD (:`#` {name STRING KEY}), (:Account)-[:transfer]->(:`#`)",
                            "MATCH (b:Account {id: 2}) CREATE (b)-[:transfer {timestamp: '2024-03-05', amount: 4}]->"
                                    + "(:Account {id: 9007199254740993})-[:transfer {timestamp: '2024-03-06', amount: 3}]->"
                                    + "(:`#` {name: '#'})")
                    .map(statement -> statement.replace("#", HOSTILE_TEXT))
                    .toArray(String[]::new));
            String url = served.server.httpUri().toString();
            run(command, Map.of("CONSOLE_URL", url, "CHROMIUM", chromium, "HOSTILE_TEXT", HOSTILE_TEXT));
        }
    }

    private void run(List<String> command, Map<String, String> environment) throws Exception {
        Path log = directory.resolve("node.log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        // In hex, since the locale may have no way to pass its letters.
        builder.environment().put("PASSWORD_HEX", HexFormat.of().formatHex(Served.PASSWORD.getBytes(UTF_8)));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as(Files.readString(log))
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private static List<String> node(String script) {
        if (!Files.isDirectory(SCRIPTS.resolve("node_modules"))) {
            missing("'npm ci' has not been run in " + SCRIPTS);
        }
        return List.of(program("node"), SCRIPTS.resolve(script).toString());
    }

    private static String program(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst()
                .orElseGet(() -> missing(name + " is not on the path"));
    }

    private static String missing(String reason) {
        assertThat(System.getenv("TIDEGRAPH_REQUIRE_CLIENTS")).as(reason).isNull();
        System.out.println("Skipped: " + reason);
        return abort(reason);
    }
}
