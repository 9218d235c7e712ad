package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tidegraph.Engine;
import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StorageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Watches and fails the real system calls, through a small library that a child process preloads. */
@ParameterizedClass
@EnumSource(Engine.class)
@EnabledOnOs(OS.LINUX)
class SyncTest {
    private static final int INPUT_OUTPUT_ERROR = 5;
    private static final int NO_SPACE = 28;

    @Parameter
    Engine engine;

    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(ints = {INPUT_OUTPUT_ERROR, NO_SPACE})
    void afterAFailedSyncNothingIsAcknowledged(int error) throws Exception {
        runWatched(FailingSync.class, "FAILING_SYNC=" + temp.resolve("failing"), "SYNC_ERROR=" + error);
        try (Bank bank = Bank.open(temp.resolve("db"), engine)) {
            assertThat(bank.payments()).isBetween(1L, 2L);
            bank.pay("a", "b", 4);
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    @Test
    void everyFolderThatABackupCreatesIsSynced() throws Exception {
        Path journal = temp.resolve("journal");
        Path shelf = Files.createDirectory(temp.resolve("shelf")).toRealPath();
        runWatched(NestedBackup.class, "SYNC_JOURNAL=" + journal);
        assertThat(Files.readAllLines(journal).stream().map(Path::of))
                .contains(shelf, shelf.resolve("year"), shelf.resolve("year/month"), shelf.resolve("year/month/day"));
    }

    private void runWatched(Class<?> main, String... settings) throws Exception {
        String library = temp.resolve("watched-disk.so").toString();
        assumeTrue(ChildJvm.succeeds(List.of("cc"), "--version"), "There is no C compiler");
        ChildJvm.run(List.of("cc", "-Wall", "-Werror", "-shared", "-fPIC", "-o", library, "src/test/c/watched-disk.c"));
        List<String> command = new ArrayList<>(List.of("env", "LD_PRELOAD=" + library));
        command.addAll(List.of(settings));
        command.addAll(ChildJvm.command(List.of("-XX:TieredStopAtLevel=1"), main, temp, engine));
        ChildJvm.run(command);
    }

    static final class FailingSync {
        public static void main(String[] arguments) throws IOException {
            try (Bank bank = Bank.open(Path.of(arguments[0], "db"), Engine.valueOf(arguments[1]))) {
                bank.pay("a", "b", 1);
                Path trigger = Files.createFile(Path.of(arguments[0], "failing"));
                assertThatThrownBy(() -> bank.pay("a", "b", 2)).isInstanceOf(OutcomeUnknownException.class);
                Files.delete(trigger);
                assertThatThrownBy(() -> bank.pay("a", "b", 3)).isInstanceOf(StorageException.class);
                assertThat(bank.graph().metrics().writesStopped()).isTrue();
            }
        }
    }

    static final class NestedBackup {
        public static void main(String[] arguments) {
            try (Bank bank = Bank.open(Path.of(arguments[0], "db"), Engine.valueOf(arguments[1]))) {
                bank.graph().backup(Path.of(arguments[0], "shelf/year/month/day"));
            }
        }
    }
}
