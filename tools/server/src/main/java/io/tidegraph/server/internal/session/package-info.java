/** What both protocols share: settings, transactions under a user's rights, budgets and error codes. */
@NullMarked
package io.tidegraph.server.internal.session;

import org.jspecify.annotations.NullMarked;
