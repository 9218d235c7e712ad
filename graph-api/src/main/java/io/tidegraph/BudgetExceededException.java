package io.tidegraph;

/** A query gave up, so its answer would be incomplete. */
public final class BudgetExceededException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    /** With what ran out, and a message for the user. */
    public BudgetExceededException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** Why the query gave up. */
    public Reason reason() {
        return reason;
    }

    /** What ran out. */
    public enum Reason {
        /** See {@link Budget#withTime}. */
        TIME,
        /** See {@link Budget#withMaxEdges}. */
        EDGES,
        /** See {@link Budget#withMaxMemoryBytes}. */
        MEMORY,
        /** See {@link Meter#cancel}. */
        CANCELLED
    }
}
