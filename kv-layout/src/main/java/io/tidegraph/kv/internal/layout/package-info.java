/**
 * The keys and values of a store, as docs/format.md describes them. It may use value, schema, totals and the
 * engine's interface.
 */
@NullMarked
package io.tidegraph.kv.internal.layout;

import org.jspecify.annotations.NullMarked;
