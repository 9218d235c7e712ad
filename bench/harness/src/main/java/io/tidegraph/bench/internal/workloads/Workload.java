package io.tidegraph.bench.internal.workloads;

import io.tidegraph.bench.internal.worker.Call;
import java.util.List;

/** Operations with their parameters. */
public interface Workload {
    /** The names of all operations. */
    List<String> operations();

    /** The names of the sets of parameters. */
    List<String> parameterSets();

    /** The reads that have parameters in a set. */
    List<Read> reads(String parameterSet);

    List<Write> writes();

    /** The read that a new process is asked for. */
    Call firstCall();
}
