/**
 * Adds files to a store that is in use, through the same API as any application. It may use {@code build}, for its
 * rehearsal, and what lies below that.
 */
@NullMarked
package io.tidegraph.bulkload.internal.append;

import org.jspecify.annotations.NullMarked;
