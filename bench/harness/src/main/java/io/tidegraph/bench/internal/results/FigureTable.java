package io.tidegraph.bench.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table for the terminal and the page. A cell is text, a number or null.
 *
 * @param charted how many columns after the first are drawn; they share a unit
 */
public record FigureTable(String title, List<String> columns, List<List<@Nullable Object>> rows, int charted) {
    static List<@Nullable Object> row(@Nullable Object... cells) {
        return new ArrayList<>(Arrays.asList(cells));
    }
}
