/** Lets a rule call the checks of one payment. It may use the kernels and the language's values. */
@NullMarked
package io.tidegraph.queries.investigate.internal.flow;

import org.jspecify.annotations.NullMarked;
