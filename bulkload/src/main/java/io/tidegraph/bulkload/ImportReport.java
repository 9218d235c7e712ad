package io.tidegraph.bulkload;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What an import did, or in a dry run would do.
 *
 * @param vertices how many vertices of each type were added
 * @param edges how many edges of each type were added
 * @param notes choices that the importer made and the user should know of, such as a renamed column
 * @param badRows the first few rejected rows
 * @param rejectFiles the files to which the rejected rows and their reasons were written
 * @param mapping the mapping with everything that was inferred filled in, as YAML; empty for an export
 */
public record ImportReport(
        Map<String, Long> vertices,
        Map<String, Long> edges,
        List<FileCounts> files,
        List<String> notes,
        List<BadRow> badRows,
        List<Path> rejectFiles,
        String mapping) {

    public ImportReport {
        vertices = Collections.unmodifiableMap(new LinkedHashMap<>(vertices));
        edges = Collections.unmodifiableMap(new LinkedHashMap<>(edges));
        files = List.copyOf(files);
        notes = List.copyOf(notes);
        badRows = List.copyOf(badRows);
        rejectFiles = List.copyOf(rejectFiles);
    }

    /** The rows read, which are those loaded, already present, rejected and skipped. */
    public long read() {
        return files.stream().mapToLong(FileCounts::read).sum();
    }

    public long loaded() {
        return files.stream().mapToLong(FileCounts::loaded).sum();
    }

    /** The rows that repeat an edge's id or a vertex's key with the same contents. */
    public long alreadyPresent() {
        return files.stream().mapToLong(FileCounts::alreadyPresent).sum();
    }

    public long rejected() {
        return files.stream().mapToLong(FileCounts::rejected).sum();
    }

    /** The edges left out because an end does not exist and their mapping says to skip those, as FinBench's does. */
    public long skipped() {
        return files.stream().mapToLong(FileCounts::skipped).sum();
    }

    /** What became of the rows of one file, which holds vertices or edges of {@code type}. */
    public record FileCounts(
            String file, String type, long read, long loaded, long alreadyPresent, long rejected, long skipped) {}
}
