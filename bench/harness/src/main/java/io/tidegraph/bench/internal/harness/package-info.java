/**
 * Runs the benchmark: starts the systems, compares their answers, and has them take turns. It uses all the other
 * packages of the benchmark.
 */
@NullMarked
package io.tidegraph.bench.internal.harness;

import org.jspecify.annotations.NullMarked;
