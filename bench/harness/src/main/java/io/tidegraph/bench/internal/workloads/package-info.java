/**
 * What the benchmark runs: a dataset, and FinBench's operations or a user's queries. It uses {@code finbench},
 * {@code payments}, {@code worker} and the seam of {@code bulkload}.
 */
@NullMarked
package io.tidegraph.bench.internal.workloads;

import org.jspecify.annotations.NullMarked;
