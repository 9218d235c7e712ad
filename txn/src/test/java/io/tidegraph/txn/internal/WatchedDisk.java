package io.tidegraph.txn.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The small library that a child process preloads to have its system calls watched. Its source names the settings. */
record WatchedDisk(Path library) {
    /** Skips the test where there is no compiler. */
    static WatchedDisk compileInto(Path folder) throws IOException, InterruptedException {
        String library = folder.resolve("watched-disk.so").toString();
        assumeTrue(ChildJvm.succeeds(List.of("cc"), "--version"), "There is no C compiler");
        ChildJvm.run(List.of("cc", "-Wall", "-Werror", "-shared", "-fPIC", "-o", library, "src/test/c/watched-disk.c"));
        return new WatchedDisk(Path.of(library));
    }

    List<String> command(List<String> settings, Class<?> main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of("env", "LD_PRELOAD=" + library));
        command.addAll(settings);
        command.addAll(ChildJvm.command(List.of("-XX:TieredStopAtLevel=1"), main, arguments));
        return command;
    }
}
