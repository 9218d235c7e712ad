/**
 * What an application plugs into a graph: a hook before each commit, and a check of access.
 *
 * <p>It may use the rest of {@code graph-api} and the JDK.
 */
@NullMarked
package io.tidegraph.spi;

import org.jspecify.annotations.NullMarked;
