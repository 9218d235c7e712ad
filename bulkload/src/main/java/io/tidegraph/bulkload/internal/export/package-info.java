/**
 * Writes a whole graph as files, and builds a store from those files. It may use {@code build} and what lies below
 * that.
 */
@NullMarked
package io.tidegraph.bulkload.internal.export;

import org.jspecify.annotations.NullMarked;
