/**
 * The query language: Cypher, with time windows, truncation and conditions between consecutive edges. Start at {@link
 * io.tidegraph.queries.language.Query}.
 */
@NullMarked
package io.tidegraph.queries.language;

import org.jspecify.annotations.NullMarked;
