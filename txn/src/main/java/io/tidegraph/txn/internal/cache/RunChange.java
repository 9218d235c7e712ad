package io.tidegraph.txn.internal.cache;

import io.tidegraph.kv.internal.layout.RowEdit;
import java.util.Collection;

/** What one commit does to a run. */
public interface RunChange {
    /** The edits, in the order of their rows. */
    Collection<RowEdit> sorted();

    /** How many edges the run gains. */
    long growth();
}
