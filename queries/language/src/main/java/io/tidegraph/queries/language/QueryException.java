package io.tidegraph.queries.language;

import io.tidegraph.TidegraphException;

/** A statement is wrong, or failed on the values that it met. It has changed nothing. */
public final class QueryException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    private final Kind kind;
    private final int line;
    private final int column;

    /** A failure that has no place in the statement's text. */
    public QueryException(Kind kind, String message) {
        this(kind, message, 0, 0);
    }

    /** A failure at a line and a column of the text, each counted from 1. */
    public QueryException(Kind kind, String message, int line, int column) {
        super(message);
        this.kind = kind;
        this.line = line;
        this.column = column;
    }

    /** What went wrong. */
    public Kind kind() {
        return kind;
    }

    /** The line of the fault, counted from 1; 0 if it has no place. */
    public int line() {
        return line;
    }

    /** The column of the fault, counted from 1; 0 if it has no place. */
    public int column() {
        return column;
    }

    /** What went wrong. More kinds may be added. */
    public enum Kind {
        /** The text is malformed, or names a variable, function, type or property that does not exist. */
        SYNTAX,
        /** The statement cannot be carried out, such as a write in a read-only transaction. */
        SEMANTIC,
        /** A value is of a type that an operator or a function does not take. */
        TYPE,
        /** A value is of the right type, but not acceptable. */
        ARGUMENT,
        /** An overflow, or a division by zero. */
        ARITHMETIC,
        /** It uses a parameter that was not given. */
        MISSING_PARAMETER,
        /** It names a procedure that does not exist. */
        UNKNOWN_PROCEDURE,
        /** It reads an element that it has deleted. */
        DELETED
    }
}
