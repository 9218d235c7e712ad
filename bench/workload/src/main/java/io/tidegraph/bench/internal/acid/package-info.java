/** LDBC FinBench's ACID tests, run against the public API. It uses {@code finbench}. */
@NullMarked
package io.tidegraph.bench.internal.acid;

import org.jspecify.annotations.NullMarked;
