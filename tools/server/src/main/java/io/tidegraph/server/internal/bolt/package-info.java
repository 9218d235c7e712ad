/**
 * The server's side of Bolt 4.3, 4.4 and 5.0 to 5.4. It may use {@code net} and all below it, but not {@code http}.
 */
@NullMarked
package io.tidegraph.server.internal.bolt;

import org.jspecify.annotations.NullMarked;
