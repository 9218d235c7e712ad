/** Runs a stream of transactions in groups that each share one draft. It may use support, draft and write. */
@NullMarked
package io.tidegraph.txn.internal.pipeline;

import org.jspecify.annotations.NullMarked;
