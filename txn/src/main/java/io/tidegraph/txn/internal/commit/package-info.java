/**
 * Validates drafts, stores them and publishes the new version. It may use support,
 * cache, snapshot and draft.
 */
@NullMarked
package io.tidegraph.txn.internal.commit;

import org.jspecify.annotations.NullMarked;
