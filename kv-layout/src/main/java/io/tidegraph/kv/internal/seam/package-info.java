/**
 * All of this module that the server, the command line and the benchmark may use. It may use every other package here,
 * and none of those uses it.
 */
@NullMarked
package io.tidegraph.kv.internal.seam;

import org.jspecify.annotations.NullMarked;
