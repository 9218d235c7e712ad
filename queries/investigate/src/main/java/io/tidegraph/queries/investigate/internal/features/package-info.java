/** Computes the features of payments for a model, live and over history. It uses {@code scope} and {@code stretch}. */
@NullMarked
package io.tidegraph.queries.investigate.internal.features;

import org.jspecify.annotations.NullMarked;
