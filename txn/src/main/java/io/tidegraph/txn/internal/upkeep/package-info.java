/**
 * The long jobs that work in batches of write transactions: expiry, purges, sweeps and index builds. It may use
 * support, snapshot, draft and write.
 */
@NullMarked
package io.tidegraph.txn.internal.upkeep;

import org.jspecify.annotations.NullMarked;
