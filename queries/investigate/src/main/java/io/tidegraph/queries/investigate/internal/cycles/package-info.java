/** Finds cycles in rising time, on a copy of the edges in memory. It uses {@code scope}, {@code stretch} and {@code search}. */
@NullMarked
package io.tidegraph.queries.investigate.internal.cycles;

import org.jspecify.annotations.NullMarked;
