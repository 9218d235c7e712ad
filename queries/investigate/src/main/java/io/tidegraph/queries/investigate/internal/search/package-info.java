/** What every search has in common, and how one is spread over threads. It uses {@code scope}. */
@NullMarked
package io.tidegraph.queries.investigate.internal.search;

import org.jspecify.annotations.NullMarked;
