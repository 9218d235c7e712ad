package io.tidegraph;

/** A stated limit was passed, such as the size of a value or of a transaction. */
public final class LimitException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public LimitException(String message) {
        super(message);
    }
}
