package io.tidegraph.bulkload.internal.ledger;

import io.tidegraph.bulkload.BadRow;
import io.tidegraph.bulkload.ImportReport;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

public record LoadReport(
        Map<String, Long> vertices,
        Map<String, Long> edges,
        List<FileCounts> files,
        List<String> notes,
        List<BadRow> badRows,
        List<Path> rejectFiles,
        String mapping)
        implements ImportReport {
    public LoadReport {
        vertices = Collections.unmodifiableMap(new LinkedHashMap<>(vertices));
        edges = Collections.unmodifiableMap(new LinkedHashMap<>(edges));
        files = List.copyOf(files);
        notes = List.copyOf(notes);
        badRows = List.copyOf(badRows);
        rejectFiles = List.copyOf(rejectFiles);
    }

    @Override
    public long read() {
        return files.stream().mapToLong(FileCounts::read).sum();
    }

    @Override
    public long loaded() {
        return files.stream().mapToLong(FileCounts::loaded).sum();
    }

    @Override
    public long alreadyPresent() {
        return files.stream().mapToLong(FileCounts::alreadyPresent).sum();
    }

    @Override
    public long rejected() {
        return files.stream().mapToLong(FileCounts::rejected).sum();
    }

    @Override
    public long skipped() {
        return files.stream().mapToLong(FileCounts::skipped).sum();
    }

    public record OfFile(
            String file, String type, long read, long loaded, long alreadyPresent, long rejected, long skipped)
            implements FileCounts {}
}
