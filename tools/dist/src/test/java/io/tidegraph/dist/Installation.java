package io.tidegraph.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** The archive as a user has it: unpacked and read-only, beside a Java runtime and no build tools. */
final class Installation implements AutoCloseable {
    static final String VERSION = System.getProperty("tidegraph.version");
    /** All that docs/install.md asks of a runtime. */
    static final String MODULES = "java.se,jdk.charsets,jdk.crypto.ec,jdk.management,jdk.net,jdk.unsupported,jdk.zipfs";

    private static final int PATIENCE_SECONDS = 300;

    private final Path root = Files.createTempDirectory("tidegraph-dist-");
    private final Path programs = Files.createDirectory(root.resolve("programs"));
    private final Path links = Files.createDirectory(root.resolve("links"));
    private final Path runtime = linkRuntime();

    record Outcome(int status, String out, String err) {
        /** The standard output of a run that must have succeeded, and without a word from the JVM. */
        String succeeded() {
            assertThat(status).as(out + err).isZero();
            assertThat(out + err).doesNotContainIgnoringCase("warning");
            return out;
        }
    }

    /** Gives all tests one installation, since the first command takes seconds. */
    static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Installation.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .getOrComputeIfAbsent(Installation.class);
        }
    }

    Installation() throws IOException {
        Path archive = Path.of("target", "tidegraph-" + VERSION + ".tar.gz").toAbsolutePath();
        run(new ProcessBuilder("tar", "-xzf", archive.toString()).directory(programs.toFile()))
                .succeeded();
        Files.createSymbolicLink(links.resolve("tidegraph"), links.relativize(home().resolve("bin/tidegraph")));
        for (String tool : List.of("mvn", "javac", "java")) {
            Path broken = Files.writeString(links.resolve(tool), "#!/bin/sh\nexit 127\n");
            assertThat(broken.toFile().setExecutable(true)).isTrue();
        }
        run(new ProcessBuilder("chmod", "-R", "a-w", programs.toString())).succeeded();
        // The first command makes the class archive, which tests that start together would race for.
        run(root, "tidegraph stats --help").succeeded();
    }

    Path home() {
        return programs.resolve("tidegraph-" + VERSION);
    }

    Path cache() {
        return root.resolve("home folder/.cache/tidegraph");
    }

    /** An empty folder, which is deleted with the installation. */
    Path newFolder() throws IOException {
        return Files.createTempDirectory(root, "work");
    }

    /** A shell in a folder, which finds {@code tidegraph} by a link on its path. */
    ProcessBuilder shell(Path folder, String script) {
        ProcessBuilder shell = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile());
        Map<String, String> environment = shell.environment();
        environment.clear();
        environment.put("PATH", links + File.pathSeparator + System.getenv("PATH"));
        environment.put("HOME", root.resolve("home folder").toString());
        environment.put("JAVA_HOME", runtime.toString());
        environment.put("JAVA_OPTS", "-Djava.io.tmpdir=" + root);
        return shell;
    }

    Outcome run(Path folder, String script) {
        return run(shell(folder, script));
    }

    @Override
    public void close() throws IOException {
        new ProcessBuilder("sh", "-c", "chmod -R u+w \"$0\" && rm -rf \"$0\"", root.toString())
                .start()
                .onExit()
                .join();
    }

    Outcome run(ProcessBuilder command) {
        try {
            Path out = Files.createTempFile(root, "out", null);
            Path err = Files.createTempFile(root, "err", null);
            Process process = command.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
                        .as("%s ends", command.command())
                        .isTrue();
            } finally {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
            return new Outcome(process.exitValue(), Files.readString(out, UTF_8), Files.readString(err, UTF_8));
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private Path linkRuntime() {
        Path linked = root.resolve("java runtime");
        int status = ToolProvider.findFirst("jlink")
                .map(jlink ->
                        jlink.run(System.out, System.err, "--add-modules", MODULES, "--output", linked.toString()))
                .orElse(1);
        if (status == 0) {
            return linked;
        }
        System.err.println("This JDK cannot link a runtime, so the distribution is tested on the whole JDK.");
        return Path.of(System.getProperty("java.home"));
    }
}
