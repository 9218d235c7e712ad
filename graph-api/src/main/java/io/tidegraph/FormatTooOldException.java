package io.tidegraph;

/** The store is in a format older than this Tidegraph opens. */
public final class FormatTooOldException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    public FormatTooOldException(String message) {
        super(message);
    }
}
