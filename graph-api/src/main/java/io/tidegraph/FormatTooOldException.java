package io.tidegraph;

/** The store is in a format older than this Tidegraph opens. */
public final class FormatTooOldException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public FormatTooOldException(String message) {
        super(message);
    }
}
