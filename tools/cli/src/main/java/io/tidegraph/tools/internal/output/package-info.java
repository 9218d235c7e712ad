/** Results as a table, CSV or JSON. In each of them, users' text stays text. */
@NullMarked
package io.tidegraph.tools.internal.output;

import org.jspecify.annotations.NullMarked;
