/**
 * The LDBC FinBench transaction workload: its schema and its 40 operations, on the traversal kernels. It uses only
 * those and the store's public API.
 */
@NullMarked
package io.tidegraph.queries.finbench;

import org.jspecify.annotations.NullMarked;
