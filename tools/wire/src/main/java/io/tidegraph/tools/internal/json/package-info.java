/** Values as JSON, alike over HTTP and on the command line. It may use {@code status}. */
@NullMarked
package io.tidegraph.tools.internal.json;

import org.jspecify.annotations.NullMarked;
