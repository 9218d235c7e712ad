/** The ordered key-value interface and its two engines. Nothing here knows about graphs. */
@NullMarked
package io.tidegraph.kv.internal.engine;

import org.jspecify.annotations.NullMarked;
