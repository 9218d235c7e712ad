/** Lists and sorts of any length in bounded memory. */
@NullMarked
package io.tidegraph.bulkload.internal.sort;

import org.jspecify.annotations.NullMarked;
