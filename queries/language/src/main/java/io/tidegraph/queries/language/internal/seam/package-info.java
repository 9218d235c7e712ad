/**
 * All that the server and the command line may use of the language besides its public package. It may use every other
 * package of the language, and no internal one uses it.
 */
@NullMarked
package io.tidegraph.queries.language.internal.seam;

import org.jspecify.annotations.NullMarked;
