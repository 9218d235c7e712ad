/** Follows money from one account, and works out how much arrives where. It uses {@code scope} and {@code search}. */
@NullMarked
package io.tidegraph.queries.investigate.internal.trace;

import org.jspecify.annotations.NullMarked;
