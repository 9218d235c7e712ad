/** What a search may look at: the options, the accounts and edges that they select, and what it passed over. Messages put an
 * option's key in backticks, for a command to respell. It uses the kernels and the language. */
@NullMarked
package io.tidegraph.queries.investigate.internal.scope;

import org.jspecify.annotations.NullMarked;
