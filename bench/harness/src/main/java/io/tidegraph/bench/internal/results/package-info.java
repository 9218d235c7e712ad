/** What a run found, as {@code results.json}, as tables and as a page. */
@NullMarked
package io.tidegraph.bench.internal.results;

import org.jspecify.annotations.NullMarked;
