/** What all commands share: their base class, streams and common options. It may use {@code output}. */
@NullMarked
package io.tidegraph.tools.internal.command;

import org.jspecify.annotations.NullMarked;
