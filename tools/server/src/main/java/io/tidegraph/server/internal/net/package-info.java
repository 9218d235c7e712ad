/** Listening, and the life of a connection whatever its protocol. */
@NullMarked
package io.tidegraph.server.internal.net;

import org.jspecify.annotations.NullMarked;
