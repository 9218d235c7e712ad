/**
 * Stores, evaluates and enforces rules. It may use the language's internal packages, which reach it only through
 * services. Not for applications.
 */
@NullMarked
package io.tidegraph.queries.rules.internal;

import org.jspecify.annotations.NullMarked;
