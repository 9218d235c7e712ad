package io.tidegraph.bulkload.internal.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns that hold the key of an edge's source or target.
 *
 * @param ifEmpty the text that stands in for an empty cell, which is otherwise a bad row
 */
public record EdgeEnd(
        String type, List<String> columns, @Nullable String ifEmpty) {}
