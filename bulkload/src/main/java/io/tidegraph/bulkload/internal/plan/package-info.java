/** From a mapping and its files to typed rows: which column is which, what form it has, and what is done with bad rows. */
@NullMarked
package io.tidegraph.bulkload.internal.plan;

import org.jspecify.annotations.NullMarked;
