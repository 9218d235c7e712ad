package io.tidegraph.queries.language.internal.ast;

import io.tidegraph.queries.language.QueryException;
import org.jspecify.annotations.Nullable;

/**
 * Where a part of a statement stands, in chars. All positions are equal, so that two trees are equal if they say
 * the same thing in different places.
 */
public record Position(String source, int start, int end) {
    private static final int EXCERPT_MARGIN = 60;

    public static Position whole(String text) {
        return new Position(text, 0, text.length());
    }

    public String text() {
        return source.substring(start, end);
    }

    /** A fault in the statement's text. */
    public QueryException error(String problem) {
        return error(QueryException.Kind.SYNTAX, problem);
    }

    public QueryException error(QueryException.Kind kind, String problem) {

        int lineStart = source.lastIndexOf('\n', start - 1) + 1;
        int lineEnd = source.indexOf('\n', start) < 0 ? source.length() : source.indexOf('\n', start);
        int line = 1
                + (int) source.chars()
                        .limit(lineStart)
                        .filter(unit -> unit == '\n')
                        .count();
        int column = 1 + source.codePointCount(lineStart, start);
        int first = Math.max(lineStart, start - EXCERPT_MARGIN);
        String excerpt = source.substring(first, Math.min(lineEnd, start + EXCERPT_MARGIN))
                .replaceAll("\\p{Cntrl}", " ")
                .stripTrailing();
        String message = problem + " (line " + line + ", column " + column + ")\n  " + excerpt + "\n  "
                + " ".repeat(source.codePointCount(first, start)) + "^";
        return new QueryException(kind, message, line, column);
    }

    /** Gives a failure this position, unless it already has one. */
    public QueryException locate(QueryException failure) {
        return failure.line() > 0 ? failure : error(failure.kind(), String.valueOf(failure.getMessage()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Position;
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
