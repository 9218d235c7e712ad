package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.StorageException;
import io.tidegraph.Window;
import io.tidegraph.kv.internal.engine.Disk;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Fills a real file system, which a child process mounts where no other process sees it. */
@EnabledOnOs(OS.LINUX)
class FullDiskTest {
    private static final int PER_COMMIT = 50;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aFullDiskIsAnErrorAndAPurgeFreesIt(Engine engine, @TempDir Path disk) throws Exception {
        List<String> command = new ArrayList<>(List.of("unshare", "--map-root-user", "--mount", "sh", "-c"));
        command.addAll(List.of("mount -t tmpfs -o size=32m tmpfs \"$0\" && exec \"$@\"", disk.toString()));
        assumeTrue(ChildJvm.succeeds(command, "true"), "A small file system cannot be mounted here");
        command.addAll(ChildJvm.command(List.of("-XX:TieredStopAtLevel=1"), FullDiskTest.class, disk, engine));
        ChildJvm.run(command);
    }

    public static void main(String[] arguments) throws IOException {
        Path disk = Path.of(arguments[0]);
        Engine engine = Engine.valueOf(arguments[1]);
        filledByAnotherProgram(disk, engine);
        Disk.tryDeleteTree(disk.resolve("db"));
        Files.delete(disk.resolve("filler"));
        filledByItsOwnPayments(disk.resolve("db"), engine);
    }

    private static void filledByAnotherProgram(Path disk, Engine engine) throws IOException {
        Path store = disk.resolve("db");
        try (Bank bank = Bank.open(store, engine)) {
            LongStream.range(0, 60).forEach(step -> payMany(bank, step));
            bank.graph().purge(bank.pays(), Window.ofTicks(0, 40));
            fill(disk);
            assertFull(() -> bank.graph().backup(disk.resolve("backup")));
            // Each reader of another version takes a further part of LMDB's lock file.
            List<ReadTransaction> readers = new ArrayList<>();
            assertFull(() -> {
                while (true) {
                    bank.pay("a", "b", 1000);
                    readers.add(bank.graph().beginRead());
                }
            });
            readers.forEach(ReadTransaction::close);
            assertThat(bank.graph().metrics().writesStopped()).isFalse();
        }
        fill(disk);
        try (Graph graph = Graph.open(store)) {
            assertThat(graph.purge(graph.schema().edgeType("pays"), Window.ofTicks(0, 60)))
                    .isEqualTo(20 * PER_COMMIT);
            assertThat(graph.check().problems()).isEmpty();
        }
        // The reserve is the room for the copy, so it is taken away here.
        Files.deleteIfExists(store.resolve("store-1/reserve"));
        fill(disk);
        assertFull(() -> Graph.compact(store));
    }

    /** Twice, since the first purge must leave a reserve for the second. */
    private static void filledByItsOwnPayments(Path store, Engine engine) {
        try (Bank bank = Bank.open(store, engine)) {
            AtomicLong steps = new AtomicLong();
            long kept = 0;
            for (int round = 0; round < 2; round++) {
                long before = steps.get();
                assertFull(() -> {
                    while (true) {
                        payMany(bank, steps.get());
                        steps.incrementAndGet();
                    }
                });
                assertThat(steps.get()).isGreaterThan(before + 20);
                assertThat(bank.payments()).isEqualTo((steps.get() - kept) * PER_COMMIT);
                long until = steps.get() - (steps.get() - kept) / 4;
                assertThat(bank.graph().purge(bank.pays(), Window.ofTicks(0, until)))
                        .isEqualTo((until - kept) * PER_COMMIT);
                kept = until;
            }
            bank.pay("a", "b", steps.get());
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    private static void payMany(Bank bank, long step) {
        bank.graph().update(tx -> {
            for (int i = 0; i < PER_COMMIT; i++) {
                tx.updateEdge(bank.pay(tx, "a" + i, "b" + step % 7, step), Map.of("memo", "m".repeat(900)));
            }
        });
    }

    private static void assertFull(Runnable action) {
        assertThatThrownBy(action::run).isInstanceOf(StorageException.class).hasMessageContaining("the disk is full");
    }

    private static void fill(Path disk) {
        assertThatThrownBy(() -> {
                    try (OutputStream out =
                            new FileOutputStream(disk.resolve("filler").toFile(), true)) {
                        while (true) {
                            out.write(new byte[4096]);
                        }
                    }
                })
                .isInstanceOf(IOException.class);
    }
}
