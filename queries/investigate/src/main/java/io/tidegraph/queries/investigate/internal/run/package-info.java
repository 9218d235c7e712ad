/** Runs a tool's search, and turns the matches into findings. It uses all its sibling packages. */
@NullMarked
package io.tidegraph.queries.investigate.internal.run;

import org.jspecify.annotations.NullMarked;
