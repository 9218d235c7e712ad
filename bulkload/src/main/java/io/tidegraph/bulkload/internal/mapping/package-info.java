/** Which files hold which vertices and edges, and which columns their properties. */
@NullMarked
package io.tidegraph.bulkload.internal.mapping;

import org.jspecify.annotations.NullMarked;
