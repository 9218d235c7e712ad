/** The command line's side of Bolt. Unlike a driver, it gets decimals as decimals, and can fetch a backup. */
@NullMarked
package io.tidegraph.server.internal.client;

import org.jspecify.annotations.NullMarked;
