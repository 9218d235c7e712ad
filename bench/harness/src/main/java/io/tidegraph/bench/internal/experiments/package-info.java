/** Tidegraph against itself: the same work done in two ways. Not part of the API. */
@NullMarked
package io.tidegraph.bench.internal.experiments;

import org.jspecify.annotations.NullMarked;
