package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.StoreLockedException;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.store.Engines;
import io.tidegraph.kv.internal.store.Format;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Stores.SPREAD)
@EnabledOnOs({OS.LINUX, OS.MAC})
class SingleWriterTest {
    @Parameter(0)
    Engine engine;

    @Parameter(1)
    Format format;

    @TempDir
    Path directory;

    @Test
    void theLockOutlastsWhatThisProcessDoesWithTheFiles() throws Exception {
        try (Bank bank = Bank.open(directory, engine, format)) {
            openInAnotherClassLoader();
            readAllFiles();
            Files.delete(directory.resolve("tidegraph.lock"));
            assertThat(ChildJvm.run(ChildJvm.command(List.of(), SecondWriter.class, directory)))
                    .contains("refused");
            bank.pay("a", "b", 1);
        }
        try (Bank bank = Bank.open(directory, engine, format)) {
            assertThat(bank.payments()).isEqualTo(1);
        }
    }

    @Test
    void nothingIsCommittedOnTopOfAWriterThatIgnoredTheLock(@TempDir Path elsewhere) throws Exception {
        try (Bank bank = Bank.open(directory, engine, format)) {
            bank.pay("a", "b", 1);
            // This drops the engines' own locks.
            readAllFiles();
            Files.createSymbolicLink(elsewhere.resolve("store-1"), directory.resolve("store-1"));
            ChildJvm.run(
                    format == Format.V1
                            ? ChildJvm.command(List.of(), Intruder.class, directory.resolve("store-1"), engine)
                            : ChildJvm.command(List.of(), IntruderByLink.class, elsewhere));
            assertThatThrownBy(() -> bank.pay("a", "b", 2))
                    .isInstanceOf(StoreLockedException.class)
                    .hasMessageContaining("another process has written");
            assertThat(bank.graph().metrics().writesStopped()).isTrue();
        }
        try (Bank bank = Bank.open(directory, engine, format)) {
            assertThat(bank.payments()).isEqualTo(1);
            assertThat(bank.graph()
                            .<String>read(
                                    tx -> tx.catalog().get("app.test", "by").orElseThrow()))
                    .isEqualTo("intruder");
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    @Test
    void nothingIsCommittedIntoFilesThatWereDeleted() {
        try (Bank bank = Bank.open(directory, engine, format)) {
            Disk.tryDeleteTree(directory.resolve("store-1"));
            assertThatThrownBy(() -> bank.pay("a", "b", 1)).isInstanceOf(StoreLockedException.class);
        }
    }

    private void readAllFiles() throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.readAllBytes(file);
            }
        }
    }

    private void openInAnotherClassLoader() throws Exception {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            classPath.add(Path.of(entry).toUri().toURL());
        }
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader other =
                new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Thread.currentThread().setContextClassLoader(other);
            assertThatThrownBy(() -> other.loadClass(Graph.class.getName())
                            .getMethod("open", Path.class)
                            .invoke(null, directory))
                    .cause()
                    .hasMessageContaining("is locked");
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }

    static final class SecondWriter {
        public static void main(String[] arguments) {
            try (Graph graph = Graph.open(Path.of(arguments[0]))) {
                System.out.println("opened on " + graph.engine());
            } catch (StoreLockedException e) {
                System.out.println("refused");
            }
        }
    }

    /** It locks another folder, in which a link leads to the store's files. */
    static final class IntruderByLink {
        public static void main(String[] arguments) {
            try (Graph graph = Graph.open(Path.of(arguments[0]))) {
                graph.update(tx -> tx.catalog().put("app.test", "by", "intruder"));
            }
        }
    }

    static final class Intruder {
        public static void main(String[] arguments) {
            EngineSettings writing = new EngineSettings(EngineSettings.Mode.WRITE, 0);
            try (KvStore store = Engines.open(Engine.valueOf(arguments[1]), Path.of(arguments[0]), writing)) {
                Batch batch = new Batch();
                batch.put(Keys.catalog("app.test", "by"), "intruder".getBytes(StandardCharsets.UTF_8));
                store.commit(batch);
            }
        }
    }
}
