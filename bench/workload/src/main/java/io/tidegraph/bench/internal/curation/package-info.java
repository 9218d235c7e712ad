/** Chooses read parameters of like cost. It uses {@code finbench}. */
@NullMarked
package io.tidegraph.bench.internal.curation;

import org.jspecify.annotations.NullMarked;
