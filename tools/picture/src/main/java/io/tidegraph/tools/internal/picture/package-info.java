/** The picture of a flow, as a script and a style sheet or as a whole page. It uses nothing else of Tidegraph. */
@NullMarked
package io.tidegraph.tools.internal.picture;

import org.jspecify.annotations.NullMarked;
