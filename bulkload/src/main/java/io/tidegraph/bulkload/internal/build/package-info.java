/** Builds a new store from sorted streams, without transactions. */
@NullMarked
package io.tidegraph.bulkload.internal.build;

import org.jspecify.annotations.NullMarked;
