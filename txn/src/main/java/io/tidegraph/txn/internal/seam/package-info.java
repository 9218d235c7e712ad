/**
 * All of this module that the server and the benchmark may use: users, roles and grants as the catalog stores them, and
 * the switches for experiments. Users are here so that they bind a rule in any program. It uses only the API.
 */
@NullMarked
package io.tidegraph.txn.internal.seam;

import org.jspecify.annotations.NullMarked;
