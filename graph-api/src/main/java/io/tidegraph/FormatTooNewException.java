package io.tidegraph;

/** The store needs a newer Tidegraph, or a feature that this program lacks. */
public final class FormatTooNewException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public FormatTooNewException(String message) {
        super(message);
    }
}
