/** Connects LDBC's FinBench driver to Tidegraph. Not part of the API. */
@NullMarked
package io.tidegraph.bench.internal.ldbc;

import org.jspecify.annotations.NullMarked;
