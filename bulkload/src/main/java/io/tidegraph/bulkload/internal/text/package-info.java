/** Wording shared by the importer's messages. */
@NullMarked
package io.tidegraph.bulkload.internal.text;

import org.jspecify.annotations.NullMarked;
