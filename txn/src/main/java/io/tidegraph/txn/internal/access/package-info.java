/** Puts a transaction's reads and writes to its access check. It uses no other package of this module. */
@NullMarked
package io.tidegraph.txn.internal.access;

import org.jspecify.annotations.NullMarked;
