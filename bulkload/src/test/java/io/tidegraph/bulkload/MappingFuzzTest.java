package io.tidegraph.bulkload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tidegraph.ConstraintException;
import io.tidegraph.LimitException;
import io.tidegraph.SchemaException;
import io.tidegraph.bulkload.internal.mapping.MappingEntry;
import io.tidegraph.bulkload.internal.mapping.MappingReader;
import io.tidegraph.bulkload.internal.mapping.MappingWriter;
import io.tidegraph.bulkload.internal.message.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An input is a mapping, then a line {@code %%}, and then the file that stands in for all that the mapping names. */
public class MappingFuzzTest {
    private static Path folder;

    static List<File> inputs() {
        return List.of(new File("src/test/resources/fuzz/mapping").listFiles());
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void aKeptInputPasses(File input) throws IOException {
        fuzzerTestOneInput(Files.readAllBytes(input.toPath()));
    }

    @BeforeAll
    public static void fuzzerInitialize() throws IOException {
        folder = Files.createTempDirectory("tidegraph-fuzz");
    }

    @AfterAll
    public static void fuzzerTearDown() throws IOException {
        Files.deleteIfExists(folder.resolve("rows.csv"));
        Files.deleteIfExists(folder.resolve("mapping.yaml"));
        Files.delete(folder);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        String[] parts = new String(input, UTF_8).split("\n%%\n", 2);
        List<MappingEntry> sources;
        try {
            sources = MappingReader.read(parts[0], "input", Path.of(""));
        } catch (InputException refused) {
            return;
        }
        assertEquals(sources, MappingReader.read(MappingWriter.write(sources), "written", Path.of("")));
        if (parts.length == 2) {
            // A random mapping must not choose which files are read.
            List<String> rows = List.of(
                    Files.writeString(folder.resolve("rows.csv"), parts[1]).toString());
            checkImport(MappingWriter.write(sources.stream()
                    .map(source -> source.files().isEmpty() ? source : source.withFiles(rows))
                    .toList()));
        }
    }

    private static void checkImport(String mapping) throws IOException {
        ImportReport report;
        try {
            report = dryRun(mapping);
        } catch (ImportException | SchemaException | ConstraintException | LimitException refused) {
            return;
        }
        assertEquals(report.read(), report.loaded() + report.alreadyPresent() + report.rejected() + report.skipped());
        assertEquals(report.files(), dryRun(report.mapping()).files(), report.mapping());
    }

    private static ImportReport dryRun(String mapping) throws IOException {
        ImportSource source = ImportSource.mapping(Files.writeString(folder.resolve("mapping.yaml"), mapping));
        return Importer.create().dryRun(true).threads(1).load(source, folder.resolve("store"));
    }
}
