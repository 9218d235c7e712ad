package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.kv.internal.store.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Stores.SPREAD)
class BackupTest {
    @Parameter(0)
    Engine engine;

    @Parameter(1)
    Format format;

    @TempDir
    Path temp;

    @Test
    void aBackupHoldsExactlyItsVersionWhileWritesGoOn() {
        try (Bank bank = Bank.open(temp.resolve("live"), engine, format)) {
            long first = bank.pay("a", "b", LongStream.range(0, 5000).toArray());
            AtomicLong backedUp = new AtomicLong();
            Parallel.run(3, thread -> {
                if (thread == 0) {
                    Parallel.awaitTrue(() -> bank.payments() > 5010);
                    backedUp.set(bank.graph().backup(temp.resolve("copy")));
                }
                while (backedUp.get() == 0) {
                    bank.pay("a", "b", thread);
                }
            });
            try (Bank copy = Bank.open(temp.resolve("copy"), engine, format)) {
                assertThat(copy.payments())
                        .isEqualTo(5000 + backedUp.get() - first)
                        .isLessThan(bank.payments());
                assertThat(copy.pay("a", "b", 1)).isEqualTo(backedUp.get() + 1);
            }
            assertThatThrownBy(() -> bank.graph().backup(temp.resolve("copy")))
                    .hasMessageContaining("already holds a store");
        }
    }

    @Test
    void aReadOnlyOpenWritesNothing() throws IOException {
        Path copy = temp.resolve("copy");
        try (Bank bank = Bank.open(temp.resolve("live"), engine, format)) {
            bank.pay("a", "b", 1, 2, 3);
            bank.graph().backup(copy);
        }
        Map<Path, FileTime> before = modificationTimes(copy);
        before.keySet().forEach(path -> path.toFile().setWritable(false, false));
        try (Graph graph = Graph.open(copy, GraphOptions.defaults().withMode(OpenMode.READ_ONLY))) {
            assertThat(graph.check().edges()).isEqualTo(3);
        } finally {
            before.keySet().forEach(path -> path.toFile().setWritable(true));
        }
        assertThat(modificationTimes(copy)).isEqualTo(before);
    }

    private static Map<Path, FileTime> modificationTimes(Path root) throws IOException {
        Map<Path, FileTime> times = new HashMap<>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.toList()) {
                times.put(path, Files.getLastModifiedTime(path));
            }
        }
        return times;
    }
}
