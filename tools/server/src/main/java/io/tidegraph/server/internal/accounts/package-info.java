/** Passwords, logins, and the managing of users and roles. It may use {@code support} and {@code procedures}. */
@NullMarked
package io.tidegraph.server.internal.accounts;

import org.jspecify.annotations.NullMarked;
