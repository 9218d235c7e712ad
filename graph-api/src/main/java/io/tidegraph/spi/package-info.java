/** What an application plugs into a graph: a hook before each commit, and a check of access. */
@NullMarked
package io.tidegraph.spi;

import org.jspecify.annotations.NullMarked;
