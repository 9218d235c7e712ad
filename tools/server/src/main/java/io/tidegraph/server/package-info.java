/** Lets other programs use an open graph, over Bolt and HTTP. */
@NullMarked
package io.tidegraph.server;

import org.jspecify.annotations.NullMarked;
