/** Generates FinBench datasets in LDBC's layout. Not part of the API. */
@NullMarked
package io.tidegraph.bench.internal.generator;

import org.jspecify.annotations.NullMarked;
