/** The statements that change the schema, and the procedures that describe it. */
@NullMarked
package io.tidegraph.queries.language.internal.schema;

import org.jspecify.annotations.NullMarked;
