/** From the text of a cell to a value, and from a whole column to the form in which its values are written. */
@NullMarked
package io.tidegraph.bulkload.internal.value;

import org.jspecify.annotations.NullMarked;
