package io.tidegraph.tools.internal.cli;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.bench.internal.demo.Demo;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.kv.internal.store.StoreDirectory;
import io.tidegraph.tools.internal.command.TypeCounts;
import io.tidegraph.tools.promises.Stores;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kills commands at random moments of their run, and compares the end with that of a run left in peace. */
@Tag("reliability")
class KilledCommandsTest {
    private static final int KILLS = Boolean.getBoolean("tidegraph.long") ? 20 : 1;

    @TempDir
    static Path temp;

    private static Path dataset;

    private final Random random = new Random(Long.getLong("tidegraph.seed", 20_240_229));

    @BeforeAll
    static void generate() {
        dataset = temp.resolve("dataset");
        Demo.generateDataset(dataset);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lmdb", "rocksdb"})
    void importLeavesAllOrNothingAndApplyResumesExactly(String engine) throws Exception {
        Path calm = temp.resolve(engine + "-calm");
        long importMillis = run(Long.MAX_VALUE, "import", "--db", calm, "--engine", engine, dataset)
                .millis();
        String imported = counts(calm);
        long applyMillis =
                run(Long.MAX_VALUE, "finbench", "apply", "--db", calm, dataset).millis();
        String applied = counts(calm);
        assertThat(applied).isNotEqualTo(imported);

        Path db = temp.resolve(engine);
        int killedImports = 0;
        int killedApplies = 0;
        for (int round = 0; round < KILLS; round++) {
            killedImports += run(during(importMillis), "import", "--db", db, "--engine", engine, dataset)
                            .killed()
                    ? 1
                    : 0;
            if (!StoreDirectory.holdsStore(db)) {
                Cli.run("import", "--db", db, "--engine", engine, dataset).succeeded();
            }
            assertThat(counts(db)).isEqualTo(imported);

            killedApplies += run(during(applyMillis), "finbench", "apply", "--db", db, dataset)
                            .killed()
                    ? 1
                    : 0;
            Cli.run("finbench", "apply", "--db", db, dataset).succeeded();
            assertThat(counts(db)).isEqualTo(applied);
            Disk.tryDeleteTree(db);
        }
        System.out.println(
                "[reliability] " + engine + ": " + killedImports + " imports and " + killedApplies + " applies killed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lmdb", "rocksdb"})
    void upgradeLeavesTheOldStoreOrTheNewOneAndCanBeRepeated(String engine) throws Exception {
        Path db = temp.resolve(engine + "-upgrade");
        Cli.run("import", "--db", db, "--engine", engine, dataset).succeeded();
        String imported = counts(db);
        int leftOld = 0;
        long copyMillis = 0;
        for (int round = 0; round < KILLS; round++) {
            long start = System.nanoTime();
            Stores.convert(db, Format.V1);
            copyMillis = round == 0 ? TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) : copyMillis;

            Process upgrade = start("upgrade", "--db", db);
            // A kill before the copy has its first file would show nothing.
            File copy = db.resolve("tidegraph.building").toFile();
            while (upgrade.isAlive() && requireNonNullElse(copy.list(), new String[0]).length < 2) {
                Thread.sleep(1);
            }
            kill(upgrade, round == 0 ? 0 : random.nextLong(2 * copyMillis));
            assertThat(counts(db)).isEqualTo(imported);

            boolean isOld = StoreDirectory.formatOf(db) == Format.V1.number();
            leftOld += isOld ? 1 : 0;
            assertThat(Graph.upgrade(db)).isEqualTo(isOld);
            assertThat(StoreDirectory.formatOf(db)).isEqualTo(Format.CURRENT.number());
            assertThat(counts(db)).isEqualTo(imported);
            assertThat(copy).doesNotExist();
        }
        System.out.println(
                "[reliability] " + engine + ": " + leftOld + " of " + KILLS + " upgrades killed in their copy");
    }

    private record Run(long millis, boolean killed) {}

    /** The first third of a run is the JVM starting. */
    private long during(long millis) {
        return random.nextLong(millis / 3, millis);
    }

    private static Run run(long killAfterMillis, Object... arguments) throws IOException, InterruptedException {
        long start = System.nanoTime();
        boolean killed = kill(start(arguments), killAfterMillis);
        return new Run(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start), killed);
    }

    private static Process start(Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temp,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    /** Returns false if the process ended first. */
    private static boolean kill(Process process, long killAfterMillis) throws InterruptedException {
        boolean killed = !process.waitFor(killAfterMillis, TimeUnit.MILLISECONDS);
        int status = process.destroyForcibly().waitFor();
        assertThat(killed || status == 0).as("exit status %d", status).isTrue();
        return killed;
    }

    private static String counts(Path db) {
        try (Graph graph = Graph.open(db, GraphOptions.defaults().withMode(OpenMode.READ_ONLY))) {
            assertThat(graph.check().problems()).isEmpty();
            return graph.read(TypeCounts::of).toString();
        }
    }
}
