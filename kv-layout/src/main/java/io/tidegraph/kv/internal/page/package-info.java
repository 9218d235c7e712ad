/**
 * Packs many small entries into one value of the engine, column by column. It knows no more of a store than where the
 * fields of a record end. It may use runs, layout, value and the engine's interface.
 */
@NullMarked
package io.tidegraph.kv.internal.page;

import org.jspecify.annotations.NullMarked;
