/** What other layers plug into a graph. */
@NullMarked
package io.tidegraph.spi;

import org.jspecify.annotations.NullMarked;
