/** The implementation of the API. {@link StoreGraph} puts the parts together. */
@NullMarked
package io.tidegraph.txn.internal;

import org.jspecify.annotations.NullMarked;
