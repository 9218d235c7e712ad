/** The values behind the interfaces in which an import reports. */
@NullMarked
package io.tidegraph.bulkload.internal.ledger;

import org.jspecify.annotations.NullMarked;
