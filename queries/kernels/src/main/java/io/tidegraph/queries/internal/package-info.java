/** Working structures of the queries. It uses only the store's public API. */
@NullMarked
package io.tidegraph.queries.internal;

import org.jspecify.annotations.NullMarked;
