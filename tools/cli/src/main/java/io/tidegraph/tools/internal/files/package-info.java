/** The commands that import, export and cite files. They may use {@code command} and {@code output}. */
@NullMarked
package io.tidegraph.tools.internal.files;

import org.jspecify.annotations.NullMarked;
