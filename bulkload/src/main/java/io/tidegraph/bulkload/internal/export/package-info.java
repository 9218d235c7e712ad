/** A whole graph as files, and a store from those files. */
@NullMarked
package io.tidegraph.bulkload.internal.export;

import org.jspecify.annotations.NullMarked;
