/** The systems that are measured: how each is obtained, loaded and started. */
@NullMarked
package io.tidegraph.bench.internal.systems;

import org.jspecify.annotations.NullMarked;
