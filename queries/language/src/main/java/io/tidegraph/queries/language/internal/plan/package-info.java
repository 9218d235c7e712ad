/**
 * Turns a checked query into steps, for one schema. It may use every other package of the language except {@code
 * statement}, {@code schema} and {@code syntax}.
 */
@NullMarked
package io.tidegraph.queries.language.internal.plan;

import org.jspecify.annotations.NullMarked;
