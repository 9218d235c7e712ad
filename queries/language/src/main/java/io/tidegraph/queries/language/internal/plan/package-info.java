/** Turns a checked query into operators, for one schema. */
@NullMarked
package io.tidegraph.queries.language.internal.plan;

import org.jspecify.annotations.NullMarked;
