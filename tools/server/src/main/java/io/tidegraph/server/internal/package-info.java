/** Puts the server together, and may use every package below this one. */
@NullMarked
package io.tidegraph.server.internal;

import org.jspecify.annotations.NullMarked;
