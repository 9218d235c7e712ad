package io.tidegraph.bulkload.internal.plan;

import io.tidegraph.EdgeSpec;
import io.tidegraph.VertexSpec;
import io.tidegraph.bulkload.internal.mapping.MappingEntry;
import io.tidegraph.bulkload.internal.mapping.Precedent;
import java.io.File;
import java.util.List;

/**
 * An import with nothing left to guess.
 *
 * @param mapping the mapping with every column and form filled in
 * @param feeds the files, those of vertices first
 */
public record ImportPlan(
        List<MappingEntry> mapping, List<VertexSpec> vertexTypes, List<EdgeSpec> edgeTypes, List<Feed> feeds) {
    /** The mapping with absolute paths, so that it can be saved anywhere. */
    public List<MappingEntry> portableMapping() {
        return mapping.stream()
                .map(source -> source.withFiles(source.files().stream()
                        .map(file -> file.equals("-") ? file : new File(file).getAbsolutePath())
                        .toList()))
                .toList();
    }

    /** How the files of each style are read. */
    public List<Precedent> precedents() {
        return feeds.stream()
                .map(feed -> new Precedent(feed.style(), feed.source()))
                .distinct()
                .toList();
    }

    public long bytes() {
        return feeds.stream().mapToLong(feed -> feed.table().file().size()).sum();
    }
}
