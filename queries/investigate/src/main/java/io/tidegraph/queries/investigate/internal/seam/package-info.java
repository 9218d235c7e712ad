/**
 * The list of tools, which is all that the command line may use here besides the public package. It may use every
 * sibling package but {@code run}.
 */
@NullMarked
package io.tidegraph.queries.investigate.internal.seam;

import org.jspecify.annotations.NullMarked;
