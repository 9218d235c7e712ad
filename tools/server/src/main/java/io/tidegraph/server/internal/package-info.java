/** Puts the server together. */
@NullMarked
package io.tidegraph.server.internal;

import org.jspecify.annotations.NullMarked;
