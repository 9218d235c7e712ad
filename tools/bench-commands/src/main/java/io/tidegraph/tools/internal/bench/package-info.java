/** The command {@code bench}. It may use {@code command}, {@code output} and the benchmark's modules. */
@NullMarked
package io.tidegraph.tools.internal.bench;

import org.jspecify.annotations.NullMarked;
