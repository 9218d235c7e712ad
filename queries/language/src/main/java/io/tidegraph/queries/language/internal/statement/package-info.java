/**
 * Takes a statement from its text to its result: it parses, checks, plans and runs it, and finds the procedures that
 * it calls. It may use every other package of the language, and only the public classes use it in turn.
 */
@NullMarked
package io.tidegraph.queries.language.internal.statement;

import org.jspecify.annotations.NullMarked;
