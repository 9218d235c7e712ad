/** Chooses read parameters of like cost. Not part of the API. */
@NullMarked
package io.tidegraph.bench.internal.curation;

import org.jspecify.annotations.NullMarked;
