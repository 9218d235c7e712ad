/** LDBC FinBench's ACID tests, run against the public API. Not part of the API. */
@NullMarked
package io.tidegraph.bench.internal.acid;

import org.jspecify.annotations.NullMarked;
