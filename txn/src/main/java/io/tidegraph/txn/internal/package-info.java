/**
 * The implementation of the API. {@link StoreGraph} puts the packages below this one together, and none of them uses
 * it. Lowest first, they are seam, support, cache, snapshot, access, draft, read, commit, write, pipeline, upkeep and
 * check.
 */
@NullMarked
package io.tidegraph.txn.internal;

import org.jspecify.annotations.NullMarked;
