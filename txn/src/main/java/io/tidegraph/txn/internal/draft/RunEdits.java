package io.tidegraph.txn.internal.draft;

import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.txn.internal.cache.RunChange;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A transaction's edits to one run. */
public final class RunEdits implements RunChange {
    private final NavigableMap<RowEdit, RowEdit> edits = new TreeMap<>(RowEdit.ORDER);

    /** Only {@link WriteSet} changes it, with each edit. */
    long growth;

    @Override
    public long growth() {
        return growth;
    }

    /** Returns the edit of the same row that this one replaces. */
    public @Nullable RowEdit put(RowEdit edit) {
        RowEdit earlier = edits.put(edit, edit);
        if (earlier != null) {
            edits.put(edit, edit.after(earlier));
        }
        return earlier;
    }

    void remove(RowEdit edit) {
        edits.remove(edit);
    }

    @Override
    public Collection<RowEdit> sorted() {
        return edits.values();
    }

    /** A copy of the edits in a window. */
    public List<RowEdit> between(long from, long until) {
        if (from >= until) {
            return List.of();
        }
        return new ArrayList<>(
                edits.subMap(RowEdit.before(from), RowEdit.before(until)).values());
    }
}
