/**
 * The steps that plans are made of, apart from those that follow edges. All steps of a run share one row, in which
 * each variable has a slot, so a step sees whatever those before it have put there. It may use {@code exec} and {@code
 * value}.
 */
@NullMarked
package io.tidegraph.queries.language.internal.operator;

import org.jspecify.annotations.NullMarked;
