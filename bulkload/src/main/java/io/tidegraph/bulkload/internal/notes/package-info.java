/**
 * Notes on data that loads without a fault, and yet would mislead a search. It may use {@code plan} and what lies below
 * that.
 */
@NullMarked
package io.tidegraph.bulkload.internal.notes;

import org.jspecify.annotations.NullMarked;
