/**
 * Builds a new store from sorted streams, without transactions. It may use {@code ledger}, {@code notes}, {@code log}
 * and what lies below them.
 */
@NullMarked
package io.tidegraph.bulkload.internal.build;

import org.jspecify.annotations.NullMarked;
