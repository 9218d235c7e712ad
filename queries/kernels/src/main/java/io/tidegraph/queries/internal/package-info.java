/** Working structures of the queries. Not part of the API. */
@NullMarked
package io.tidegraph.queries.internal;

import org.jspecify.annotations.NullMarked;
