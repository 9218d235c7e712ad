package io.tidegraph.bench.internal.workloads;

import io.tidegraph.bench.internal.worker.Call;
import io.tidegraph.bench.internal.worker.Statement;
import java.util.List;

/** A read, and the calls that one set of parameters makes of it. */
public record Read(String parameters, List<Call> calls) {
    public Statement statement() {
        return calls.get(0).statement();
    }

    public String operation() {
        return statement().name();
    }

    @Override
    public String toString() {
        return operation() + " (" + parameters + ")";
    }
}
