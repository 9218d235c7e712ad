/** The committed versions that transactions read, and the state that they all share. It may use support and cache. */
@NullMarked
package io.tidegraph.txn.internal.snapshot;

import org.jspecify.annotations.NullMarked;
