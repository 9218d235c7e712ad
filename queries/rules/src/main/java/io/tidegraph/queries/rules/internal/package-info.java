/** Stores, evaluates and enforces rules. Not for applications. */
@NullMarked
package io.tidegraph.queries.rules.internal;

import org.jspecify.annotations.NullMarked;
