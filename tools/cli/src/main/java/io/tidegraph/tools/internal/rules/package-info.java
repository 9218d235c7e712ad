/** The commands {@code rules} and {@code alerts}. They may use {@code query} and all below it. */
@NullMarked
package io.tidegraph.tools.internal.rules;

import org.jspecify.annotations.NullMarked;
