package io.tidegraph.bulkload.internal.log;

import io.tidegraph.Catalog;
import io.tidegraph.ReadTransaction;
import io.tidegraph.internal.Provenance;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;

/** Reads the import log once, for callers that ask about many edges. */
public final class ImportProvenance implements Provenance {
    private record Lines(long file, ImportLog.Range range) {}

    @Override
    public LongFunction<Optional<Place>> of(ReadTransaction tx) {
        Catalog catalog = tx.catalog();
        NavigableMap<Long, Lines> byFirstEdge = new TreeMap<>();
        ImportLog.forEachRange(catalog, (file, range) -> {
            if (range.count() > 0) {
                byFirstEdge.put(range.firstEdge(), new Lines(file, range));
            }
        });
        Map<Long, String> names = new HashMap<>();
        return edge -> Optional.ofNullable(byFirstEdge.floorEntry(edge))
                .map(Map.Entry::getValue)
                .filter(lines -> edge - lines.range.firstEdge() < lines.range.count())
                .map(lines -> new Place(
                        names.computeIfAbsent(lines.file, file -> ImportLog.nameOf(catalog, file)),
                        lines.range.firstLine() + edge - lines.range.firstEdge()));
    }
}
