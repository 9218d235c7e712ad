/**
 * The layers of format 2: sorted tables of pages in the engine, which are written once and later folded into one. It may
 * use page, runs, zones, layout, value and the engine's interface.
 */
@NullMarked
package io.tidegraph.kv.internal.layer;

import org.jspecify.annotations.NullMarked;
