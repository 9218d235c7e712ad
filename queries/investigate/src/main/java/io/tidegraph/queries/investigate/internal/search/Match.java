package io.tidegraph.queries.investigate.internal.search;

import io.tidegraph.ReadTransaction;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A finding before its evidence is read.
 *
 * @param other a second account that the tool names, or {@link ReadTransaction#NONE}
 * @param values the columns that the evidence does not tell
 */
public record Match(long account, long other, LongList edges, Map<String, @Nullable Object> values) {
    public Match(long account, LongList edges) {
        this(account, ReadTransaction.NONE, edges, Map.of());
    }
}
