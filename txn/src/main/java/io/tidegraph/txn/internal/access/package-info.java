/** Users, roles and grants as the catalog stores them. They are here so that they bind a rule in any program. */
@NullMarked
package io.tidegraph.txn.internal.access;

import org.jspecify.annotations.NullMarked;
