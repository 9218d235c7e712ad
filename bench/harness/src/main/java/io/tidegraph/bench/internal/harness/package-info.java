/** Runs the benchmark: starts the systems, compares their answers, and has them take turns. */
@NullMarked
package io.tidegraph.bench.internal.harness;

import org.jspecify.annotations.NullMarked;
