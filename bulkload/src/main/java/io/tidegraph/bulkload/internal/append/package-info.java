/** Adds files to a store that is in use, through the same API as any application. */
@NullMarked
package io.tidegraph.bulkload.internal.append;

import org.jspecify.annotations.NullMarked;
