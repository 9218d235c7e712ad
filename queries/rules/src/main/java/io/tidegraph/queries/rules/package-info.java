/**
 * Rules that check payments before they commit, and their alerts. Start at {@link io.tidegraph.queries.rules.Rules}.
 *
 * <p>It may use its own internals, the language and the graph's API.
 */
@NullMarked
package io.tidegraph.queries.rules;

import org.jspecify.annotations.NullMarked;
