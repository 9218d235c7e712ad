package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Engine;
import io.tidegraph.FormatTooNewException;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.StoreLockedException;
import io.tidegraph.Window;
import io.tidegraph.kv.internal.engine.HighWaterMark;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.seam.IncomingStore;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.kv.internal.store.StoreDirectory;
import io.tidegraph.txn.internal.check.StoreCopy;
import io.tidegraph.txn.internal.check.StoreRecovery;
import io.tidegraph.txn.internal.support.Tuning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Plays a release that has two later formats, whose blocks no other format can read. */
class FormatSeamTest {
    private static final StoreCodec FIRST = Format.V1.codec();
    private static final List<StoreCodec> CODECS = List.of(FIRST, new Scrambled(2), new Scrambled(3));

    @TempDir
    Path temp;

    private record Scrambled(int format) implements StoreCodec {
        @Override
        public byte[] encodeBlock(Block block, int from, int until, long older) {
            return flip(FIRST.encodeBlock(block, from, until, older));
        }

        @Override
        public Block decodeBlock(byte[] bytes, Block spent) {
            return FIRST.decodeBlock(flip(bytes.clone()), spent);
        }

        @Override
        public int rowsThatFit(Block block, int from, int maxBytes) {
            return FIRST.rowsThatFit(block, from, maxBytes);
        }

        private byte[] flip(byte[] bytes) {
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] ^= (byte) (format << 6);
            }
            return bytes;
        }
    }

    @ParameterizedTest
    @CsvSource({"LMDB, 1", "LMDB, 2", "ROCKSDB, 2"})
    void aStoreKeepsItsFormatThroughWritesAndEveryKindOfCopy(Engine engine, int format) throws IOException {
        Path store = temp.resolve("db");
        open(store, engine, CODECS.subList(0, format)).close();
        try (Bank bank = open(store, engine, CODECS)) {
            bank.pay("a", "b", LongStream.range(0, 100).toArray());
            bank.pay("a", "hub", LongStream.range(20, 60).toArray());
            bank.graph().update(tx -> tx.deleteVertex(bank.account(tx, "hub")));
            assertThat(bank.graph().purge(bank.pays(), Window.ofTicks(0, 10))).isEqualTo(10);
            bank.graph().backup(temp.resolve("backup"));
        }
        assertWhole(store, "store-1", format);

        try (IncomingStore remote = new IncomingStore(temp.resolve("remote"));
                Stream<Path> files = Files.list(temp.resolve("backup/store-1"))) {
            for (Path file : files.toList()) {
                remote.append(file.getFileName().toString(), Files.readAllBytes(file));
            }
            remote.publish();
        }
        assertWhole(temp.resolve("backup"), "store-1", format);
        assertWhole(temp.resolve("remote"), "store-1", format);

        StoreCopy.compact(store, CODECS);
        assertWhole(store, "store-2", format);

        try (HighWaterMark note = new HighWaterMark(store.resolve("store-2/version"))) {
            note.raise(1_000_000);
        }
        assertThat(StoreRecovery.run(store, CODECS).damage()).isPresent();
        assertWhole(store, "store-3", format);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void anUpgradeGoesToTheNewestFormatOnce(Engine engine) throws IOException {
        try (Bank bank = open(temp, engine, List.of(FIRST))) {
            bank.pay("a", "b", LongStream.range(10, 100).toArray());
            assertThatThrownBy(() -> Graph.upgrade(temp)).isInstanceOf(StoreLockedException.class);
        }
        assertThat(Graph.upgrade(temp)).isTrue();
        assertThat(Graph.upgrade(temp)).isFalse();
        assertThat(temp.toFile().list()).containsExactlyInAnyOrder("store-2", "tidegraph.lock");
        assertThat(StoreDirectory.formatOf(temp)).isEqualTo(Format.CURRENT.number());
        try (Bank bank = open(temp, engine, Format.CODECS)) {
            assertThat(bank.graph().engine()).isEqualTo(engine);
            bank.pay("a", "b", 5);
            assertThat(bank.graph()
                            .<Long>read(tx -> bank.paidBy(tx, "a", 0, 100).countRemaining()))
                    .isEqualTo(91);
        }
    }

    @Test
    void aNewStoreGetsTheNewestFormatWhichAnEarlierReleaseRefuses() {
        open(temp, Engine.LMDB, CODECS).close();
        assertThatThrownBy(() -> Graph.open(temp))
                .isInstanceOf(FormatTooNewException.class)
                .hasMessageContaining("has format 3");
    }

    private static void assertWhole(Path store, String generation, int format) throws IOException {
        assertThat(Files.readAllLines(store.resolve(generation).resolve("manifest")))
                .contains("format " + format);
        try (Bank bank = open(store, Engine.LMDB, CODECS)) {
            assertThat(bank.graph().check().problems()).isEmpty();
            assertThat(bank.graph()
                            .<Long>read(tx -> bank.paidBy(tx, "a", 0, 100).countRemaining()))
                    .isEqualTo(90);
        }
    }

    private static Bank open(Path store, Engine engine, List<StoreCodec> codecs) {
        return Bank.open(store, GraphOptions.defaults().withEngine(engine), Tuning.TINY.withCodecs(codecs));
    }
}
