package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.layout.Block;
import org.jspecify.annotations.Nullable;

/** Blocks of one run in a fixed order of time. Each has at least one row, and its rows ascend. */
public interface BlockSource {
    /** The next block, which may overwrite the one before, or null at the end. */
    @Nullable
    Block next();

    /** True only if no block follows. */
    default boolean isExhausted() {
        return false;
    }
}
