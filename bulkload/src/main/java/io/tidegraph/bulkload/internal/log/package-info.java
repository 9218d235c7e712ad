/** What a store remembers of its imports, in its catalog. */
@NullMarked
package io.tidegraph.bulkload.internal.log;

import org.jspecify.annotations.NullMarked;
