package io.tidegraph.bulkload.internal.ledger;

import io.tidegraph.bulkload.internal.message.RowFault;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What an import did: the vertices and edges added by type, what became of each file's rows, and what it noted. */
public record LoadReport(
        Map<String, Long> vertices,
        Map<String, Long> edges,
        List<OfFile> files,
        List<String> notes,
        List<RowFault> badRows,
        List<Path> rejectFiles,
        String mapping) {
    /** The rows of one file. Those read are the sum of the others. */
    public record OfFile(
            String file, String type, long read, long loaded, long alreadyPresent, long rejected, long skipped) {}
}
