/**
 * Turns the text of a cell into a value, and tells from a whole column in which form its values are written. It may use
 * {@code message}.
 */
@NullMarked
package io.tidegraph.bulkload.internal.value;

import org.jspecify.annotations.NullMarked;
