/** Copies the edges of a stretch of time into memory, and puts them in time order. It uses {@code scope}. */
@NullMarked
package io.tidegraph.queries.investigate.internal.stretch;

import org.jspecify.annotations.NullMarked;
