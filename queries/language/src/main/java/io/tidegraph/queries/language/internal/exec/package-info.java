/**
 * The operators that plans are made of. All operators of a run share one row, in which each variable has a slot, and
 * an operator sees whatever those before it have put there.
 */
@NullMarked
package io.tidegraph.queries.language.internal.exec;

import org.jspecify.annotations.NullMarked;
