/** Values as JSON, alike over HTTP and on the command line. */
@NullMarked
package io.tidegraph.server.internal.json;

import org.jspecify.annotations.NullMarked;
