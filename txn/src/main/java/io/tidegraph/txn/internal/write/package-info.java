/**
 * The write transaction, which fills a draft, and the runner, which sees it through hooks, conflicts and the commit. It
 * may use every package of this module but pipeline, upkeep and check.
 */
@NullMarked
package io.tidegraph.txn.internal.write;

import org.jspecify.annotations.NullMarked;
