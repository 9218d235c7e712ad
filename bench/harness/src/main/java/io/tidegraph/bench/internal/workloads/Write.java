package io.tidegraph.bench.internal.workloads;

import io.tidegraph.bench.internal.worker.Call;
import io.tidegraph.bench.internal.worker.Statement;
import java.util.function.IntFunction;

/**
 * A write, and its endless supply of calls.
 *
 * @param weight its share among the writes of its kind in a mix
 * @param distinct how many calls there are before they repeat
 * @param alone whether it is measured alone even if nobody names it
 */
public record Write(Statement statement, long weight, int distinct, boolean alone, IntFunction<Call> calls) {}
