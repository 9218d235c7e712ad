/** The key-value interface on RocksDB. It may use the engine package and nativecode. */
@NullMarked
package io.tidegraph.kv.internal.engine.rocksdb;

import org.jspecify.annotations.NullMarked;
