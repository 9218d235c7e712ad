/** Listening, and the life of a connection in either protocol. It may use {@code session} and {@code support}. */
@NullMarked
package io.tidegraph.server.internal.net;

import org.jspecify.annotations.NullMarked;
