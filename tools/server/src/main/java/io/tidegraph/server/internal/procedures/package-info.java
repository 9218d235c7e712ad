/** The procedures that drivers and the console call. It uses no other package of the server. */
@NullMarked
package io.tidegraph.server.internal.procedures;

import org.jspecify.annotations.NullMarked;
