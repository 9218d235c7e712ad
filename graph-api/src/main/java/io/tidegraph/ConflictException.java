package io.tidegraph;

/** Another commit changed what this transaction read. Running it again can succeed. */
public final class ConflictException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public ConflictException(String message) {
        super(message);
    }
}
