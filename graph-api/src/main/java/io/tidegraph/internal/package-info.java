/**
 * How Tidegraph's own modules find and call each other. Not API: any release may change it.
 *
 * <p>It may use the rest of {@code graph-api} and the JDK.
 */
@NullMarked
package io.tidegraph.internal;

import org.jspecify.annotations.NullMarked;
