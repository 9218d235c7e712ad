/**
 * An open store on its engine, in either format: blocks that each commit rewrites, or a log, recent commits and layers.
 * It may use every package of this module but store and the seam.
 */
@NullMarked
package io.tidegraph.kv.internal.storage;

import org.jspecify.annotations.NullMarked;
