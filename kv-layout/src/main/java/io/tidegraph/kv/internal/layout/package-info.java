/** The keys and values of a store, as docs/format.md describes them. */
@NullMarked
package io.tidegraph.kv.internal.layout;

import org.jspecify.annotations.NullMarked;
