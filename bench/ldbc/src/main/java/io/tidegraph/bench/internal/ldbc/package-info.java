/** Connects LDBC's FinBench driver to Tidegraph. It uses {@code finbench}. */
@NullMarked
package io.tidegraph.bench.internal.ldbc;

import org.jspecify.annotations.NullMarked;
