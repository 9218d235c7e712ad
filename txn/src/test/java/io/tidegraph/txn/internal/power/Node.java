package io.tidegraph.txn.internal.power;

import java.util.ArrayList;
import java.util.List;

/** A file or a folder of a {@link SimulatedDisk}: what is durable, and the changes since then. */
abstract sealed class Node<C> permits FileNode, FolderNode {
    final List<C> unsynced = new ArrayList<>();
    private int synced;

    /** Starts a sync, and returns its end. */
    Runnable startSync() {
        int covered = synced + unsynced.size();
        return () -> {
            List<C> changes = unsynced.subList(0, Math.max(0, covered - synced));
            changes.forEach(this::makeDurable);
            synced += changes.size();
            changes.clear();
        };
    }

    abstract void makeDurable(C change);

    /** Adds to an image what a power cut leaves of this node. */
    abstract void cut(String path, Luck luck, Image image);
}
