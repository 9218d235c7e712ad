/** Lists, sets and sorts of any length in bounded memory. It may use {@code message}. */
@NullMarked
package io.tidegraph.bulkload.internal.sort;

import org.jspecify.annotations.NullMarked;
