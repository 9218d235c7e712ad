package io.tidegraph.bench.internal.finbench;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/** The FinBench datasets and case files that may lie beside the checkout. */
final class SharedData {
    private static final Path ROOT = Path.of(System.getProperty("tidegraph.checkout", "."), "..", "shared", "finbench")
            .normalize();

    private SharedData() {}

    static void assumePresent() {
        assumeTrue(Files.isDirectory(ROOT), "Skipped: there is no FinBench data in " + ROOT);
    }

    static Path cases(String name) {
        return ROOT.resolve("cases").resolve(name);
    }

    static Path unpack(String dataset, Path folder) throws IOException {
        try (InputStream file = Files.newInputStream(ROOT.resolve("data").resolve(dataset + ".tar.xz"));
                TarArchiveInputStream tar =
                        new TarArchiveInputStream(new XZCompressorInputStream(new BufferedInputStream(file)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isFile()) {
                    Path target = entry.resolveIn(folder);
                    Files.createDirectories(target.getParent());
                    Files.copy(tar, target);
                }
            }
        }
        return folder.resolve(dataset);
    }
}
