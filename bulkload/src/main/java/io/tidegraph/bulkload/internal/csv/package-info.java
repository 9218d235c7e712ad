/**
 * Delimited text as people save it. The reader works on bytes, which general CSV libraries do not offer: a file is cut
 * between rows before it is decoded, so that threads can parse the pieces, and a bad row is handed back byte for byte.
 * It may use {@code value} and {@code message}.
 */
@NullMarked
package io.tidegraph.bulkload.internal.csv;

import org.jspecify.annotations.NullMarked;
