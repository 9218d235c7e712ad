/**
 * What both protocols share: transactions under a user's rights, budgets and the memory pool. It may use {@code
 * accounts} and what that uses.
 */
@NullMarked
package io.tidegraph.server.internal.session;

import org.jspecify.annotations.NullMarked;
