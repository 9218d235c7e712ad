package io.tidegraph.txn.internal.cache;

import io.tidegraph.kv.internal.layout.Block;

/** The newest edges of a run, or all of them. */
final class CachedRun extends Block implements CacheEntry {
    private static final int OVERHEAD_BYTES = 64;

    private final long since;
    private boolean marked;

    CachedRun(Block block, long since) {
        super(block.cells(), block.stride(), block.count(), block.older());
        this.since = since;
    }

    boolean hit(long version) {
        if (!marked) {
            marked = true;
        }
        return since <= version;
    }

    @Override
    public int weightBytes() {
        return OVERHEAD_BYTES + cells().length * Long.BYTES;
    }

    @Override
    public boolean takeMark() {
        boolean was = marked;
        marked = false;
        return was;
    }
}
