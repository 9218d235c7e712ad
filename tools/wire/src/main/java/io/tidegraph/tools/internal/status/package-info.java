/** The failures that a client can be told of, and the limits of a request. It uses only the public API. */
@NullMarked
package io.tidegraph.tools.internal.status;

import org.jspecify.annotations.NullMarked;
