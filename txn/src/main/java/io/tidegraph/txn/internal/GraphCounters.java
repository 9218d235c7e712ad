package io.tidegraph.txn.internal;

import java.util.concurrent.atomic.LongAdder;

/** What the graph has done since it was opened. */
final class GraphCounters {
    final LongAdder commits = new LongAdder();
    final LongAdder groups = new LongAdder();
    final LongAdder conflicts = new LongAdder();
    final LongAdder retries = new LongAdder();
    final LongAdder cacheReads = new LongAdder();
    final LongAdder cacheMisses = new LongAdder();
}
