package io.tidegraph;

/** Another process, or another part of this one, has the store open. */
public final class StoreLockedException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public StoreLockedException(String message) {
        super(message);
    }
}
