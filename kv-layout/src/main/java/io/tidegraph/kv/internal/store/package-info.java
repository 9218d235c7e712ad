/**
 * A store's directory: its lock, its manifest, which chooses the format and the engine, and how a new set of files
 * replaces the old in one step. It may use every package of this module but the seam.
 */
@NullMarked
package io.tidegraph.kv.internal.store;

import org.jspecify.annotations.NullMarked;
