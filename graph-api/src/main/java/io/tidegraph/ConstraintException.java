package io.tidegraph;

/** The data does not allow this: a key is taken, an element is missing, a value has the wrong type. */
public final class ConstraintException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public ConstraintException(String message) {
        super(message);
    }
}
