/**
 * The commands {@code query} and {@code shell}, and the running of statements on a store or a server. It may use
 * {@code command} and all below it.
 */
@NullMarked
package io.tidegraph.tools.internal.query;

import org.jspecify.annotations.NullMarked;
