/** Runs FinBench's mixed workload against the clock. Not part of the API. */
@NullMarked
package io.tidegraph.bench.internal.drive;

import org.jspecify.annotations.NullMarked;
