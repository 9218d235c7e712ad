/** A store's directory: its lock, its manifest, and how a new set of files replaces the old in one step. */
@NullMarked
package io.tidegraph.kv.internal.store;

import org.jspecify.annotations.NullMarked;
