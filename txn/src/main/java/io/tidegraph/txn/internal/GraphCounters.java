package io.tidegraph.txn.internal;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What the graph has done since it was opened. */
final class GraphCounters {
    final LongAdder commits = new LongAdder();
    final LongAdder groups = new LongAdder();
    final LongAdder conflicts = new LongAdder();
    final LongAdder retries = new LongAdder();
    final LongAdder cacheReads = new LongAdder();
    final LongAdder cacheMisses = new LongAdder();

    /** Set once the disk may hold more than the published view, after which building on that view would be wrong. */
    volatile @Nullable Throwable stoppedBy;
}
