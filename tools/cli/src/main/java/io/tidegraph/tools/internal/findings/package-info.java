/** Prints and draws an investigation, from the plain values that {@code CALL investigate} also gives. */
@NullMarked
package io.tidegraph.tools.internal.findings;

import org.jspecify.annotations.NullMarked;
