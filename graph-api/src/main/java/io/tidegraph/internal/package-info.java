/** How Tidegraph's own modules find and call each other. Not API: any release may change it. */
@NullMarked
package io.tidegraph.internal;

import org.jspecify.annotations.NullMarked;
