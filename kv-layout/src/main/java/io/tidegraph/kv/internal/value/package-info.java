/** Values: which are allowed, and their bytes in records, indexes and blocks. */
@NullMarked
package io.tidegraph.kv.internal.value;

import org.jspecify.annotations.NullMarked;
