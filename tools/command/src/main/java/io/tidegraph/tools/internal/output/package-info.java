/** Results as a table, CSV or JSON, in each of which users' text stays text. It may use {@code json}. */
@NullMarked
package io.tidegraph.tools.internal.output;

import org.jspecify.annotations.NullMarked;
