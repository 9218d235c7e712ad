/** The key-value interface on LMDB. It may use the engine package and nativecode. */
@NullMarked
package io.tidegraph.kv.internal.engine.lmdb;

import org.jspecify.annotations.NullMarked;
