/** The command line's side of Bolt. It may use the rest of this module, and the seam of kv-layout. */
@NullMarked
package io.tidegraph.tools.internal.client;

import org.jspecify.annotations.NullMarked;
