/** Values: which are allowed, and their bytes in records, indexes and blocks. It may use the engine's interface. */
@NullMarked
package io.tidegraph.kv.internal.value;

import org.jspecify.annotations.NullMarked;
