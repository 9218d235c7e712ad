/**
 * Tidegraph against itself: the same work done in two ways. It uses {@code finbench}, {@code results} and the seam of
 * {@code txn}.
 */
@NullMarked
package io.tidegraph.bench.internal.experiments;

import org.jspecify.annotations.NullMarked;
