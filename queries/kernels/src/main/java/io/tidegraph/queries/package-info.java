/**
 * Traversal kernels for any schema. A {@link io.tidegraph.queries.Step} says which edges to follow; the kernels follow
 * steps for one hop, along paths, level by level, or from both ends. A kernel belongs to one transaction and one
 * thread, counts its working memory on that transaction's meter, and allocates nothing per edge that it scans. It uses
 * only the store's public API.
 */
@NullMarked
package io.tidegraph.queries;

import org.jspecify.annotations.NullMarked;
