/** Runs FinBench's mixed workload against the clock. It uses {@code finbench}. */
@NullMarked
package io.tidegraph.bench.internal.drive;

import org.jspecify.annotations.NullMarked;
