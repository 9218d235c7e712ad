package io.tidegraph.txn.internal.seam;

/** What the benchmark can switch off, to measure what it is worth. Every graph on a store is one of these. */
public interface GraphSwitches {
    /** From here on, one thread reads each window, however long it is. */
    void stopParallelScans();
}
