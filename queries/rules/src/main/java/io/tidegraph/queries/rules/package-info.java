/** Rules that check payments before they commit, and their alerts. Start at {@link io.tidegraph.queries.rules.Rules}. */
@NullMarked
package io.tidegraph.queries.rules;

import org.jspecify.annotations.NullMarked;
