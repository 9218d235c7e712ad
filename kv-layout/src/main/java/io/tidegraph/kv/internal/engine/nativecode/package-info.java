/** Loads the engines' native libraries, and keeps calls into native code safe. It may use the engine package. */
@NullMarked
package io.tidegraph.kv.internal.engine.nativecode;

import org.jspecify.annotations.NullMarked;
