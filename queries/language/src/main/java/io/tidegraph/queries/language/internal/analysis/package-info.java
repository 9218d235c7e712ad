/**
 * Checks what can be checked without a graph: scopes, kinds of values and the order of clauses. It may use {@code ast}
 * and {@code value}.
 */
@NullMarked
package io.tidegraph.queries.language.internal.analysis;

import org.jspecify.annotations.NullMarked;
