/** Bolt's bytes: chunks, PackStream and the structures for values. The server and the command line share them. */
@NullMarked
package io.tidegraph.server.internal.wire;

import org.jspecify.annotations.NullMarked;
