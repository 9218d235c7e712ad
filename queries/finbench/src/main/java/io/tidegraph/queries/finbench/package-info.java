/** The LDBC FinBench transaction workload: its schema and its 40 operations, on the traversal kernels. */
@NullMarked
package io.tidegraph.queries.finbench;

import org.jspecify.annotations.NullMarked;
