package io.tidegraph;

/** A stated limit was passed, such as the size of a value or of a transaction. */
public final class LimitException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    public LimitException(String message) {
        super(message);
    }
}
