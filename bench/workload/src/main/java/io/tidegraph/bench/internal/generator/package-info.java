/** Generates FinBench datasets in LDBC's layout. It uses {@code curation} and {@code finbench}. */
@NullMarked
package io.tidegraph.bench.internal.generator;

import org.jspecify.annotations.NullMarked;
