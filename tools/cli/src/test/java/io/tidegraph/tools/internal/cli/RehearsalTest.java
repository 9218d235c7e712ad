package io.tidegraph.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
    /** The launcher goes on silently after a failed rehearsal, and every command would then start slowly. */
    @Test
    void everyRehearsedCommandWorks(@TempDir Path folder) throws IOException {
        Rehearsal.rehearse(folder);

        assertThat(folder.resolve("flat.db")).isNotEmptyDirectory();
    }
}
