/**
 * Reads a run whose edges lie in several places, such as layers and memory, as one. Format 1 is the case of one place.
 * It may use zones, totals, layout, value and the engine's interface.
 */
@NullMarked
package io.tidegraph.kv.internal.runs;

import org.jspecify.annotations.NullMarked;
