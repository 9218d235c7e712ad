/**
 * Answers reads from a transaction's own writes, the cache or the snapshot, and is by itself the read-only transaction.
 * It may use support, cache, snapshot, access and draft.
 */
@NullMarked
package io.tidegraph.txn.internal.read;

import org.jspecify.annotations.NullMarked;
