/**
 * Says which files hold which vertices and edges, and which columns their properties. It may use {@code csv} and what
 * lies below that.
 */
@NullMarked
package io.tidegraph.bulkload.internal.mapping;

import org.jspecify.annotations.NullMarked;
