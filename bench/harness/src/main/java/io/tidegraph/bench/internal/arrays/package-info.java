/**
 * The multi-hop reads over plain sorted arrays: the limit that a database can approach. It uses only the public API.
 */
@NullMarked
package io.tidegraph.bench.internal.arrays;

import org.jspecify.annotations.NullMarked;
