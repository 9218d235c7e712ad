/**
 * The commands {@code trace} and {@code detect}, which print and draw the plain values that {@code CALL investigate}
 * also gives. They may use {@code picture}, {@code query} and all below it.
 */
@NullMarked
package io.tidegraph.tools.internal.findings;

import org.jspecify.annotations.NullMarked;
