/**
 * The query language: Cypher, with time windows, truncation and conditions between consecutive edges. Start at {@link
 * io.tidegraph.queries.language.Query}.
 *
 * <p>It may use its own internals, the kernels and the graph's API.
 */
@NullMarked
package io.tidegraph.queries.language;

import org.jspecify.annotations.NullMarked;
