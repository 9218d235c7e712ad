/** Accounts for every row, and hands the rejected ones back. It may use {@code plan} and what lies below that. */
@NullMarked
package io.tidegraph.bulkload.internal.ledger;

import org.jspecify.annotations.NullMarked;
