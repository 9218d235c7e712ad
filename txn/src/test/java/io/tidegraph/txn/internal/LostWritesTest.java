package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.Recovery;
import io.tidegraph.kv.internal.store.Format;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damages the files of a store as a kill leaves them, which is with no clean close since its last commits. {@link
 * DamagedLogTest} has what is particular to format 2.
 */
class LostWritesTest {
    private static final int PAYMENTS = 40;
    /** Declaring the bank's two types takes a version each. */
    private static final long LAST_VERSION = PAYMENTS + 2;

    @TempDir
    Path temp;

    private Path killed;

    @Test
    void anLmdbFileCutShortIsRefusedAndNotRecovered() throws IOException {
        payAndKill(Engine.LMDB);
        Path data = largest("data.mdb");
        cut(data, Files.size(data) / 2);
        assertDamaged("bytes of at least");
        assertThatThrownBy(() -> Graph.recover(killed)).hasMessageContaining("restore a backup");
    }

    @Test
    void anLmdbStoreThatLostItsNewestRootGoesBackOneCommit() throws IOException {
        payAndKill(Engine.LMDB);
        byte[] data = Files.readAllBytes(largest("data.mdb"));
        ByteBuffer roots = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        int pageBytes = roots.getInt(40);
        int newest = roots.getLong(144) > roots.getLong(pageBytes + 144) ? 0 : pageBytes;
        roots.putLong(newest + 144, 0);
        Files.write(largest("data.mdb"), data);
        assertRecoversTo(LAST_VERSION - 1, 1);
    }

    @Test
    void aMissingLogIsNoticed() throws IOException {
        payAndKill(Engine.ROCKSDB);
        Files.delete(largest(".log"));
        assertDamaged("had reached version " + LAST_VERSION + ", but holds only version 0");
    }

    @Test
    void aLogCutShortIsNoticedAndRecovered() throws IOException {
        payAndKill(Engine.ROCKSDB);
        cut(largest(".log"), Files.size(largest(".log")) - 100);
        assertRecoversTo(LAST_VERSION - 1, 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTornLastRecordIsDroppedOnlyWhenAskedFor(boolean acknowledged) throws IOException {
        payAndKill(Engine.ROCKSDB);
        if (!acknowledged) {
            Files.delete(largest("version"));
        }
        zero(largest(".log"), Files.size(largest(".log")) - 500);
        assertRecoversTo(LAST_VERSION - 1, acknowledged ? 1 : 0);
    }

    @Test
    void commitsBehindDamageInMidLogAreCountedEvenWithoutTheNote() throws IOException {
        payAndKill(Engine.ROCKSDB);
        Files.delete(largest("version"));
        zero(largest(".log"), 10_000);
        Recovery recovery = Graph.recover(killed);
        assertThat(recovery.version()).isLessThan(10);
        assertThat(recovery.version() + recovery.droppedCommits()).isEqualTo(LAST_VERSION);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aSoundStoreIsLeftAsItIs(Engine engine) throws IOException {
        payAndKill(engine);
        Recovery recovery = Graph.recover(killed);
        assertThat(recovery.damage()).isEmpty();
        assertThat(recovery.version()).isEqualTo(LAST_VERSION);
        assertThat(killed.resolve("store-1")).exists();
    }

    private void assertRecoversTo(long version, long dropped) throws IOException {
        assertDamaged("'tidegraph recover' (Graph.recover), which goes back to version " + version);
        Recovery recovery = Graph.recover(killed);
        assertThat(recovery.version()).isEqualTo(version);
        assertThat(recovery.droppedCommits()).isEqualTo(dropped);
        try (Bank bank = Bank.open(killed, Engine.LMDB)) {
            assertThat(bank.payments()).isEqualTo(version - 2);
            bank.pay("a", "b", 1);
            assertThat(bank.graph().check().problems()).isEmpty();
        }
        assertThat(recovery.damagedFiles().orElseThrow().resolve("manifest")).exists();
    }

    /** A writer comes first, since its failed attempt must not wipe out the signs. */
    private void assertDamaged(String message) {
        for (OpenMode mode : List.of(OpenMode.EXISTING, OpenMode.READ_ONLY)) {
            assertThatThrownBy(() -> Graph.open(killed, GraphOptions.defaults().withMode(mode)))
                    .isInstanceOf(CorruptStoreException.class)
                    .hasMessageContaining(message);
        }
        assertThatThrownBy(() -> Graph.compact(killed)).isInstanceOf(CorruptStoreException.class);
    }

    private void payAndKill(Engine engine) throws IOException {
        Path live = temp.resolve("live");
        killed = temp.resolve("killed");
        try (Bank bank = Bank.open(live, engine, Format.V1)) {
            for (int step = 0; step < PAYMENTS; step++) {
                bank.graph().update(tx -> tx.updateEdge(bank.pay(tx, "a", "b", 1), Map.of("memo", "m".repeat(3000))));
            }
            Stores.copyAsKilled(live, killed);
        }
    }

    private Path largest(String ending) throws IOException {
        try (Stream<Path> files = Files.list(killed.resolve("store-1"))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .max(Comparator.comparingLong(file -> file.toFile().length()))
                    .orElseThrow();
        }
    }

    private static void cut(Path file, long length) throws IOException {
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.setLength(length);
        }
    }

    private static void zero(Path file, long position) throws IOException {
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.seek(position);
            open.write(new byte[500]);
        }
    }
}
