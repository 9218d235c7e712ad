package io.tidegraph.queries.language.internal.ast;

/** What an {@link Expr.Operation} does with its operands. */
public enum Operator {
    AND,
    OR,
    XOR,
    NOT,
    EQUAL,
    UNEQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MODULO,
    POWER,
    NEGATE,
    STARTS_WITH,
    ENDS_WITH,
    CONTAINS,
    MATCHES,
    IN,
    IS_NULL,
    LIST,
    INDEX,
    /** The operands are a list, a start and an end. */
    SLICE,
    /** The operands are pairs of a condition and its result, and then the result of ELSE. */
    CASE,
    /** The operands are a subject, pairs of a candidate and its result, and then the result of ELSE. */
    CASE_OF;

    /** Whether this is one of the comparisons that bound a range, equality included. */
    public boolean bounds() {
        return this == EQUAL || boundsBelow() || boundsAbove();
    }

    public boolean boundsBelow() {
        return this == GREATER || this == AT_LEAST;
    }

    public boolean boundsAbove() {
        return this == LESS || this == AT_MOST;
    }

    /** The comparison that says the same with its operands swapped. */
    public Operator mirrored() {
        return switch (this) {
            case LESS -> GREATER;
            case AT_MOST -> AT_LEAST;
            case GREATER -> LESS;
            case AT_LEAST -> AT_MOST;
            default -> this;
        };
    }
}
