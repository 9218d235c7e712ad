/** Passwords, logins, and the procedures that manage users and roles. */
@NullMarked
package io.tidegraph.server.internal.accounts;

import org.jspecify.annotations.NullMarked;
