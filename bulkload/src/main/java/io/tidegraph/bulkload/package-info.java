/**
 * Files in and out: {@link io.tidegraph.bulkload.Importer} builds a store from files or adds files to one. This package
 * lies above the internal ones that do the work, and may use them, {@code kv-layout} and the graph's API.
 */
@NullMarked
package io.tidegraph.bulkload;

import org.jspecify.annotations.NullMarked;
