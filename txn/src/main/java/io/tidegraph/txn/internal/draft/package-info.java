/** What one future commit has read and written, and how to undo that. It may use support, cache and snapshot. */
@NullMarked
package io.tidegraph.txn.internal.draft;

import org.jspecify.annotations.NullMarked;
