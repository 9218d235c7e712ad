/** Wording shared by the importer's messages. */
@NullMarked
package io.tidegraph.bulkload.internal.message;

import org.jspecify.annotations.NullMarked;
