/**
 * The bounded cache of decoded runs, vertices and keys. {@link GraphCache} explains why it is never stale. It uses no
 * other package of this module.
 */
@NullMarked
package io.tidegraph.txn.internal.cache;

import org.jspecify.annotations.NullMarked;
