package io.tidegraph.bulkload.internal.build;

import io.tidegraph.bulkload.internal.notes.StoreSample;
import io.tidegraph.bulkload.internal.plan.Feed;
import io.tidegraph.bulkload.internal.plan.ParsedRow;
import io.tidegraph.kv.internal.layout.PropertyValues;

/** What a store holds already, when a build is only the rehearsal for adding files to it. */
public interface PriorContents extends StoreSample {
    PriorContents NOTHING = new PriorContents() {
        @Override
        public boolean hasVertex(PropertyValues key) {
            return false;
        }

        @Override
        public boolean settles(Feed feed, ParsedRow row) {
            return false;
        }
    };

    boolean hasVertex(PropertyValues key);

    /** Whether the store has this row already or contradicts it. If so, the row has been accounted for. */
    boolean settles(Feed feed, ParsedRow row);
}
