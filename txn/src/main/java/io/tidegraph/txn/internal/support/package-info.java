/**
 * Small parts that know nothing of transactions: threads, tuning, counters, budgets and exact sums. They use no other
 * package of this module.
 */
@NullMarked
package io.tidegraph.txn.internal.support;

import org.jspecify.annotations.NullMarked;
