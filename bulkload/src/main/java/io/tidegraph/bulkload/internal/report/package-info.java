/** The values behind the interfaces in which an import reports. */
@NullMarked
package io.tidegraph.bulkload.internal.report;

import org.jspecify.annotations.NullMarked;
