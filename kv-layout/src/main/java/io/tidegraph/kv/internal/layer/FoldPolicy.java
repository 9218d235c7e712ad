package io.tidegraph.kv.internal.layer;

import java.util.List;

/**
 * Chooses which layers to fold. Layers of about one size are folded four at a time, so their number grows with the
 * logarithm of the store's size, and so does the number of times that an edge is written.
 */
public final class FoldPolicy {
    /** From {@link #next}: nothing is worth folding. */
    public static final int NONE = -1;

    /** A layer is folded once the younger ones together are this many times its size. */
    private static final double YOUNGER_SHARE = 2.5;

    /** A layer is also folded once the younger ones delete as many keys as this fraction of its entries. */
    private static final int DELETED_DIVISOR = 3;

    private FoldPolicy() {}

    /** The first place after all layers that unfinished folds read or write. */
    public static int firstFree(Layers layers) {
        int free = 0;
        for (int i = 0; i < layers.list().size(); i++) {
            int folding = layers.list().get(i).folding();
            free = folding > 0 ? i + 1 + folding : free;
        }
        return free;
    }

    /** The place of the youngest layer that an unfinished fold writes, or {@link #NONE}. */
    public static int unfinished(Layers layers) {
        int place = layers.list().size() - 1;
        while (place >= 0 && layers.list().get(place).folding() == 0) {
            place--;
        }
        return place;
    }

    /** The place from which on all layers should be folded, or {@link #NONE}. */
    public static int next(Layers layers, LayerSettings settings) {
        List<Layer> list = layers.list();
        int free = firstFree(layers);
        int chosen = NONE;
        long youngerBytes = 0;
        long youngerDeletions = 0;
        for (int i = list.size() - 1; i >= free; i--) {
            Layer layer = list.get(i);
            if (i < list.size() - 1
                    && (youngerBytes >= YOUNGER_SHARE * layer.bytes()
                            || youngerBytes + layer.bytes() <= settings.smallBytes()
                            || youngerDeletions > layer.entries().entries() / DELETED_DIVISOR)) {
                chosen = i;
            }
            youngerBytes += layer.bytes();
            youngerDeletions += layer.entries().deletions();
        }
        boolean mustFold = chosen == NONE && list.size() >= settings.maxLayers() && list.size() - free >= 2;
        return mustFold ? Math.max(free, list.size() / 2) : chosen;
    }

    /** Whether folding all layers would drop entries. */
    public static boolean hasDeletions(Layers layers) {
        return layers.list().stream().anyMatch(layer -> layer.entries().deletions() > 0);
    }

    /** The size of the layers from a place on. */
    public static long bytesFrom(Layers layers, int first) {
        return layers.list().stream().skip(first).mapToLong(Layer::bytes).sum();
    }
}
