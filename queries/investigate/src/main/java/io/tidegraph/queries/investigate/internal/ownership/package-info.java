/** Works out who holds what share of a company in the end. It uses {@code scope} and {@code search}. */
@NullMarked
package io.tidegraph.queries.investigate.internal.ownership;

import org.jspecify.annotations.NullMarked;
