/** Counts, exact sums and extremes of amounts, and the tree of them that a long run stores. It may use value and schema. */
@NullMarked
package io.tidegraph.kv.internal.totals;

import org.jspecify.annotations.NullMarked;
