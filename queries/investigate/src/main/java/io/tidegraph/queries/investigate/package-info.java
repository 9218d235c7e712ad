/** Traces money and detects patterns. Start at {@link io.tidegraph.queries.investigate.Investigation}. */
@NullMarked
package io.tidegraph.queries.investigate;

import org.jspecify.annotations.NullMarked;
