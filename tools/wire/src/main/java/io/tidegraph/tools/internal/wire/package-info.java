/** Bolt's bytes: chunks, PackStream and the structures for values. It may use {@code status} and {@code json}. */
@NullMarked
package io.tidegraph.tools.internal.wire;

import org.jspecify.annotations.NullMarked;
