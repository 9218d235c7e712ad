package io.tidegraph.bulkload.internal.build;

import io.tidegraph.bulkload.internal.notes.Stored;
import io.tidegraph.bulkload.internal.read.Feed;
import io.tidegraph.bulkload.internal.read.Row;
import io.tidegraph.kv.internal.layout.PropertyValues;

/** What a store holds already, when a build is only the rehearsal for adding files to it. */
public interface Prior extends Stored {
    Prior NOTHING = new Prior() {
        @Override
        public boolean hasVertex(PropertyValues key) {
            return false;
        }

        @Override
        public boolean settles(Feed feed, Row row) {
            return false;
        }
    };

    boolean hasVertex(PropertyValues key);

    /** Whether the store has this row already or contradicts it. If so, the row has been accounted for. */
    boolean settles(Feed feed, Row row);
}
