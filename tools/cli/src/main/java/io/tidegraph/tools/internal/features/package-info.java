/** The command {@code features}. It may use {@code parquet}, {@code findings} and all below it. */
@NullMarked
package io.tidegraph.tools.internal.features;

import org.jspecify.annotations.NullMarked;
