/**
 * The statements that change the schema, and the procedures that describe it. It may use {@code analysis}, {@code
 * exec}, {@code ast} and {@code value}.
 */
@NullMarked
package io.tidegraph.queries.language.internal.schema;

import org.jspecify.annotations.NullMarked;
