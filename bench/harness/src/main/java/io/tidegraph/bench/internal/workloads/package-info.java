/** What the benchmark runs: a dataset, and FinBench's operations or a user's queries. */
@NullMarked
package io.tidegraph.bench.internal.workloads;

import org.jspecify.annotations.NullMarked;
