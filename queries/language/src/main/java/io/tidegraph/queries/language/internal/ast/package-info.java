/**
 * A statement as a tree, free of the parser's classes. It uses no other internal package.
 */
@NullMarked
package io.tidegraph.queries.language.internal.ast;

import org.jspecify.annotations.NullMarked;
