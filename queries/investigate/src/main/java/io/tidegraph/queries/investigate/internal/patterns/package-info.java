/** Finds fans, their combinations and pass-throughs around each account. It uses {@code scope} and {@code search}. */
@NullMarked
package io.tidegraph.queries.investigate.internal.patterns;

import org.jspecify.annotations.NullMarked;
