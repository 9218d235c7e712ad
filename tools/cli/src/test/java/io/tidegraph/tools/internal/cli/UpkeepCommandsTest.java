package io.tidegraph.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.kv.internal.engine.HighWaterMark;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.promises.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UpkeepCommandsTest {
    @TempDir
    Path temp;

    private Path db;

    @BeforeEach
    void nameTheStore() {
        db = temp.resolve("bank.db");
    }

    @Test
    void aMissingStoreIsAnErrorAndIsNotCreated() {
        for (String command : List.of("stats", "check", "compact", "recover", "upgrade")) {
            assertThat(Cli.run(command, "--db", db).failed(ExitStatus.FAILED)).contains("There is no store");
        }
        assertThat(db).doesNotExist();
        assertThat(Cli.run("stats").failed(ExitStatus.WRONG_USAGE)).contains("--db");
        assertThat(Cli.run("stats", "--db", db, "--verbose").err()).contains("\tat ");
    }

    @Test
    void aLockedStoreIsNotCalledDamaged() {
        try (Graph writer = Graph.open(db)) {
            assertThat(writer.schema().vertexTypes()).isEmpty();
            assertThat(Cli.run("check", "--db", db).failed(ExitStatus.FAILED))
                    .contains("locked")
                    .doesNotContain("damaged");
        }
    }

    @Test
    void theErrorForLostCommitsNamesTheRecoveryWhichSaysWhatItDropped() {
        build(Engine.ROCKSDB);
        assertThat(Cli.run("recover", "--db", db, "--format", "json").succeeded())
                .startsWith("{\"recovered\":false,");
        Path note = db.resolve("store-1/version");
        long version = HighWaterMark.read(note);
        try (HighWaterMark acknowledged = new HighWaterMark(note)) {
            acknowledged.raise(version + 2);
        }
        assertThat(Cli.run("stats", "--db", db).failed(ExitStatus.FAILED))
                .contains("tidegraph recover", "the 2 commits");
        assertThat(Cli.run("recover", "--db", db).err())
                .contains("Dropped versions " + (version + 1) + " to " + (version + 2));
        Cli.run("stats", "--db", db).succeeded();
    }

    @Test
    void upgradeChangesTheFormatOnceAndNothingElse() {
        build(Engine.LMDB);
        Stores.convert(db, Format.V1);
        String contents = "\"edges\":{\"pays\":2000,\"knows\":1},\"engine\":\"lmdb\",\"format\":%d,\"version\":4,";
        assertThat(Cli.run("stats", "--db", db, "--format", "json").succeeded()).contains(contents.formatted(1));
        for (boolean first : List.of(true, false)) {
            assertThat(Cli.run("upgrade", "--db", db, "--format", "json").succeeded())
                    .startsWith("{\"upgraded\":" + first + ",\"format\":2,");
        }
        assertThat(Cli.run("stats", "--db", db, "--format", "json").succeeded()).contains(contents.formatted(2));
    }

    @Test
    void aDamagedStoreIsNotUpgraded() {
        build(Engine.LMDB);
        Stores.convert(db, Format.V1);
        try (HighWaterMark acknowledged = new HighWaterMark(db.resolve("store-2/version"))) {
            acknowledged.raise(100);
        }
        assertThat(Cli.run("upgrade", "--db", db).failed(ExitStatus.FAILED)).contains("damaged", "tidegraph recover");
        assertThat(db.toFile().list()).containsExactlyInAnyOrder("store-2", "tidegraph.lock");
    }

    @Test
    void purgeSparesUntimedEdgesAndTheBoundary() {
        build(Engine.LMDB);
        assertThat(Cli.run("purge", "--db", db, "--before", "100").failed(ExitStatus.WRONG_USAGE))
                .contains("dates");
        assertThat(Cli.run("purge", "--db", db, "--before", "2030-01-01", "--type", "knows")
                        .failed(ExitStatus.WRONG_USAGE))
                .contains("no time");
        assertThat(Cli.run("purge", "--db", db, "--before", "1970-01-01T01:10+01:00", "--format", "json")
                        .succeeded())
                .isEqualTo("{\"purged\":{\"pays\":600}}\n");
        assertThat(Cli.run("compact", "--db", db).succeeded()).contains("bytesAfter");
        Cli.run("backup", "--db", db, temp.resolve("copy")).succeeded();
        assertThat(Cli.run("stats", "--db", temp.resolve("copy"), "--format", "json")
                        .succeeded())
                .contains("\"edges\":{\"pays\":1400,\"knows\":1}");
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void checkReportsDamageWhateverTheBytes(Engine engine) throws IOException {
        build(engine);
        Graph.compact(db);
        Path largest;
        try (Stream<Path> files = Files.walk(db)) {
            largest = files.filter(file -> file.toString().matches(".*(data\\.mdb|\\.sst)"))
                    .findFirst()
                    .orElseThrow();
        }
        byte[] sound = Files.readAllBytes(largest);
        Random random = new Random(11);
        List<byte[]> damaged = new ArrayList<>(List.of(Arrays.copyOf(sound, sound.length / 2)));
        for (int length : new int[] {24, 4096, sound.length / 2}) {
            // From the start of a page, where LMDB keeps the offsets that it follows unchecked.
            int start = sound.length / 3 / 4096 * 4096 + 12;
            byte[] bytes = sound.clone();
            IntStream.range(start, start + length).forEach(i -> bytes[i] = (byte) random.nextInt());
            damaged.add(bytes);
        }
        for (byte[] bytes : damaged) {
            Files.write(largest, bytes);
            Cli check = Cli.run("check", "--db", db, "--format", "json");
            assertThat(check.failed(ExitStatus.FAILED)).contains("is damaged");
            assertThat(check.out()).startsWith("{\"sound\":false");
        }
    }

    private void build(Engine engine) {
        try (Graph graph = Graph.open(db, GraphOptions.defaults().withEngine(engine))) {
            VertexType account = graph.declare(VertexSpec.named("Account").key("id", ValueType.INTEGER));
            EdgeType pays = graph.declare(EdgeSpec.named("pays").time("at"));
            EdgeType knows = graph.declare(EdgeSpec.named("knows"));
            graph.update(tx -> {
                for (long second = 0; second < 2000; second++) {
                    long from = tx.findOrAddVertex(account, second % 50);
                    tx.addEdge(
                            pays,
                            from,
                            tx.findOrAddVertex(account, second % 7),
                            Map.of("at", Instant.ofEpochSecond(second)));
                }
                tx.addEdge(knows, tx.findVertex(account, 1), tx.findVertex(account, 2), Map.of());
            });
        }
    }
}
