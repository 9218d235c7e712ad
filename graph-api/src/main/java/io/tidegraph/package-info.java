/**
 * The Tidegraph API. Start at {@link io.tidegraph.Graph}.
 *
 * <p>These hold for every package of Tidegraph:
 *
 * <ul>
 * <li>A package with {@code internal} in its name is not API.
 * <li>Applications implement only {@link io.tidegraph.spi.AccessCheck}, {@link io.tidegraph.spi.CommitHook} and the
 * query language's {@code Procedure}. Any other interface may gain methods.
 * <li>An enum may gain constants, so give a {@code switch} a default.
 * <li>Nothing takes or returns null unless it is marked {@code @Nullable}.
 * <li>The wording of messages and of {@code toString} may change, and exceptions are not made to be serialized.
 * </ul>
 */
@NullMarked
package io.tidegraph;

import org.jspecify.annotations.NullMarked;
