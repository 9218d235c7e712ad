/** Runs statements for {@code query} and {@code shell}. */
@NullMarked
package io.tidegraph.tools.internal.query;

import org.jspecify.annotations.NullMarked;
