/**
 * The commands {@code finbench} and {@code demo}. They may use {@code command}, {@code output} and the benchmark's
 * workload.
 */
@NullMarked
package io.tidegraph.tools.internal.finbench;

import org.jspecify.annotations.NullMarked;
