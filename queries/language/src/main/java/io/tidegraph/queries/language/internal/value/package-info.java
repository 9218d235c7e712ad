/**
 * The values of a running query, and how they compare, combine and print. It uses no other internal package.
 */
@NullMarked
package io.tidegraph.queries.language.internal.value;

import org.jspecify.annotations.NullMarked;
