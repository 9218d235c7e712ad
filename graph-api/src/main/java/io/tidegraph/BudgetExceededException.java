package io.tidegraph;

/** A query gave up, so its answer would be incomplete. */
public final class BudgetExceededException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    public BudgetExceededException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }

    /** What ran out. */
    public enum Reason {
        TIME,
        EDGES,
        MEMORY,
        CANCELLED
    }
}
