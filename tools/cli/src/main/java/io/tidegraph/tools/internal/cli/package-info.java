/** The commands. Each parses its options, calls the library and prints. */
@NullMarked
package io.tidegraph.tools.internal.cli;

import org.jspecify.annotations.NullMarked;
