/** Turns text into a tree: the grammar, its limits and its error messages. */
@NullMarked
package io.tidegraph.queries.language.internal.syntax;

import org.jspecify.annotations.NullMarked;
