package io.tidegraph.bench.internal.workloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.bench.internal.finbench.WorkloadException;
import io.tidegraph.bulkload.internal.seam.DatasetFiles;
import io.tidegraph.internal.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The data that every system imports.
 *
 * @param source what the importers read: a snapshot's folder, or the file itself
 * @param sha256 over the names and contents of the files
 */
public record Dataset(Path path, Form form, Path source, String sha256, long bytes) {

    public enum Form {
        FINBENCH,
        /** CSV files, described by a mapping file. */
        MAPPING,
        /** A file of Cypher statements. */
        STATEMENTS,
        /** The generated files of the payment service, with their mapping. */
        PAYMENTS
    }

    public static Dataset at(Path given) {
        Path path = given.toAbsolutePath().normalize();
        if (!Files.exists(path)) {
            throw new WorkloadException("Cannot read " + given + ": no such file or directory");
        }
        try {
            if (Files.isDirectory(path)) {
                Path snapshot = DatasetFiles.finBenchSnapshot(path).orElseThrow(() -> unknown(given));
                try (Stream<Path> files = Files.list(snapshot)) {
                    return of(
                            path,
                            Form.FINBENCH,
                            snapshot,
                            files.filter(Files::isRegularFile).sorted().toList());
                }
            }
            String name = path.getFileName().toString().toLowerCase(Locale.ROOT);
            if (name.matches(".*\\.(cypherl?|cql|gql)")) {
                return of(path, Form.STATEMENTS, path, List.of(path));
            } else if (name.matches(".*\\.(ya?ml|json)")) {
                return of(path, Form.MAPPING, path, mappedFiles(path));
            }
            throw unknown(given);
        } catch (IOException failure) {
            throw WorkloadException.cannot("read", given, failure);
        }
    }

    private static List<Path> mappedFiles(Path mapping) {
        List<Path> files = new ArrayList<>(List.of(mapping));
        files.addAll(DatasetFiles.namedBy(mapping));
        return files;
    }

    private static Dataset of(Path path, Form form, Path source, List<Path> files) throws IOException {
        MessageDigest digest = Sha256.newDigest();
        long bytes = 0;
        for (Path file : files) {
            digest.update(file.getFileName().toString().getBytes(UTF_8));
            try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
                bytes += in.transferTo(OutputStream.nullOutputStream());
            }
        }
        return new Dataset(path, form, source, HexFormat.of().formatHex(digest.digest()), bytes);
    }

    private static WorkloadException unknown(Path given) {
        return new WorkloadException(given + " is no dataset: expected a FinBench folder with snapshot/,"
                + " a mapping of CSV files (.yaml, .json), or a file of statements (.cypher)");
    }
}
