package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.kv.internal.engine.Disk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@EnabledOnOs(OS.LINUX)
class PathTest {
    /** The child has a UTF-8 locale whatever this process has, and another encoding for the contents of files. */
    @ParameterizedTest
    @EnumSource(Engine.class)
    void aStoreWorksUnderAnyName(Engine engine, @TempDir Path temp) throws Exception {
        List<String> command = new ArrayList<>(List.of("env", "LC_ALL=C.UTF-8"));
        List<String> options = List.of("-Dfile.encoding=ISO-8859-1", "-XX:TieredStopAtLevel=1");
        command.addAll(ChildJvm.command(options, PathTest.class, temp, engine));
        ChildJvm.run(command);
    }

    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0], "Zürich 💶");
        try {
            try (Bank bank = Bank.open(folder.resolve("db"), Engine.valueOf(arguments[1]))) {
                bank.pay("a", "b", 1, 2);
                bank.graph().backup(folder.resolve("𠮷田"));
            }
            Graph.compact(folder.resolve("𠮷田"));
            try (Graph copy =
                    Graph.open(folder.resolve("𠮷田"), GraphOptions.defaults().withMode(OpenMode.READ_ONLY))) {
                assertThat(copy.check().edges()).isEqualTo(2);
            }
        } finally {
            Disk.tryDeleteTree(folder);
        }
    }
}
