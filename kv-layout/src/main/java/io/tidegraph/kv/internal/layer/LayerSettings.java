package io.tidegraph.kv.internal.layer;

import io.tidegraph.kv.internal.layout.BlockCodec;

/**
 * The sizes of format 2. Users never set them, and tests shrink them to reach rare paths with little data.
 *
 * @param recentBytes the memory for recent commits at which a checkpoint starts; twice as much can be in use
 * @param segmentBytes the size to which the log's files grow
 * @param stepBytes how much a checkpoint or a fold gives the engine in one commit
 * @param smallBytes layers that together are no larger than this are folded whatever their proportions
 * @param maxLayers at this many, checkpoints wait for folds, and so writers do
 */
public record LayerSettings(
        int blockBytes,
        int pageBytes,
        long recentBytes,
        int segmentBytes,
        int stepBytes,
        long smallBytes,
        int maxLayers) {
    /** With its checksum, a page of this size fills one of LMDB's own. */
    private static final int PAGE_BYTES = 4076;

    public static final LayerSettings DEFAULT = new LayerSettings(
            BlockCodec.DEFAULT_BLOCK_BYTES,
            PAGE_BYTES,
            Math.min(96L << 20, Runtime.getRuntime().maxMemory() / 24),
            8 << 20,
            4 << 20,
            1 << 20,
            24);

    /** Blocks of a few edges, and a checkpoint every few commits, so that most reads cross layers. */
    public static final LayerSettings TINY = new LayerSettings(110, 400, 12_000, 16 << 10, 16_000, 0, 12);
}
