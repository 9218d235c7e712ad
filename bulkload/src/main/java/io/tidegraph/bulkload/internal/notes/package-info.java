/** Notes on data that loads without a fault, and yet would mislead a search. */
@NullMarked
package io.tidegraph.bulkload.internal.notes;

import org.jspecify.annotations.NullMarked;
