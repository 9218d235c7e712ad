/** What a store remembers of its imports, in its catalog. It may use {@code plan} and what lies below that. */
@NullMarked
package io.tidegraph.bulkload.internal.log;

import org.jspecify.annotations.NullMarked;
