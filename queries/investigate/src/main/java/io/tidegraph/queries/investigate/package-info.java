/**
 * Traces money and detects patterns. Start at {@link io.tidegraph.queries.investigate.Investigation}, or for a
 * model's features at {@link io.tidegraph.queries.investigate.Features}.
 *
 * <p>It may use its own internals, the language, the kernels and the graph's API.
 */
@NullMarked
package io.tidegraph.queries.investigate;

import org.jspecify.annotations.NullMarked;
