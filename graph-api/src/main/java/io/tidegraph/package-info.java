/**
 * The Tidegraph API. Start at {@link io.tidegraph.Graph}.
 *
 * <p>Applications call the interfaces of this package and do not implement them, so they may gain methods.
 */
@NullMarked
package io.tidegraph;

import org.jspecify.annotations.NullMarked;
