package io.tidegraph.txn.internal.power;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A folder. A cut keeps or loses each unsynced change whole, and only changes to the same name keep their order. Syncing
 * a file does nothing for its name.
 */
final class FolderNode extends Node<FolderNode.Change> {
    final Map<String, Node<?>> entries = new TreeMap<>();
    private final Map<String, Node<?>> durable = new TreeMap<>();

    /** Removes some names, and gives the last of them to a node if there is one. */
    record Change(List<String> names, @Nullable Node<?> node) {
        void applyTo(Map<String, Node<?>> entries) {
            names.forEach(entries::remove);
            if (node != null) {
                entries.put(names.get(names.size() - 1), node);
            }
        }
    }

    void add(String name, Node<?> node) {
        change(new Change(List.of(name), node));
    }

    void rename(String from, String to) {
        change(new Change(List.of(from, to), entries.get(from)));
    }

    void delete(String name) {
        change(new Change(List.of(name), null));
    }

    /** Makes a new entry durable, and no other change. */
    void keepName(String name) {
        durable.put(name, entries.get(name));
    }

    @Override
    void makeDurable(Change change) {
        change.applyTo(durable);
    }

    @Override
    void cut(String path, Luck luck, Image image) {
        IntUnaryOperator moments = luck.moments(unsynced.size());
        Map<String, Node<?>> left = new TreeMap<>(durable);
        Set<String> stale = new HashSet<>();
        for (int i = 0; i < unsynced.size(); i++) {
            Change change = unsynced.get(i);
            if (i < moments.applyAsInt(i) && Collections.disjoint(stale, change.names)) {
                change.applyTo(left);
            } else {
                stale.addAll(change.names);
            }
        }
        image.addFolder(path);
        left.forEach((name, node) -> node.cut(path + "/" + name, luck, image));
    }

    private void change(Change change) {
        change.applyTo(entries);
        unsynced.add(change);
    }
}
