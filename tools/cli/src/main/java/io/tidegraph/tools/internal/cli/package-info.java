/** The entry points, and the list of commands. It may use every command, and no other package may use it. */
@NullMarked
package io.tidegraph.tools.internal.cli;

import org.jspecify.annotations.NullMarked;
