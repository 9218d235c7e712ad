/** The bounded cache of decoded runs, vertices and keys. {@link GraphCache} explains why it is never stale. */
@NullMarked
package io.tidegraph.txn.internal.cache;

import org.jspecify.annotations.NullMarked;
