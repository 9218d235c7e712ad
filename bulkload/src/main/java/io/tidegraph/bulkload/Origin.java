package io.tidegraph.bulkload;

import io.tidegraph.ReadTransaction;
import io.tidegraph.bulkload.internal.log.ImportLog;
import java.util.Optional;

/**
 * Where an imported edge came from.
 *
 * @param file the file as it was named to the importer
 * @param line the line on which the edge's row starts, counted from 1
 * @param sha256 the hash of the file's unpacked contents, in hexadecimal
 * @param mapping the mapping by which the file was read, as YAML
 */
public record Origin(String file, long line, String sha256, String mapping) {
    /** The origin of an edge; empty if there is no such edge or no import made it. */
    public static Optional<Origin> of(ReadTransaction tx, long edge) {
        return tx.hasEdge(edge) ? ImportLog.originOf(tx.catalog(), edge) : Optional.empty();
    }
}
