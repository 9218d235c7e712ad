/** The functions, operators and aggregates. {@code Signatures} lists their names. */
@NullMarked
package io.tidegraph.queries.language.internal.function;

import org.jspecify.annotations.NullMarked;
