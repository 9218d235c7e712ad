/** The server's settings, counters and account of failures. It uses no other package of the server. */
@NullMarked
package io.tidegraph.server.internal.support;

import org.jspecify.annotations.NullMarked;
