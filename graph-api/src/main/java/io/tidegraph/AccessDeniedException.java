package io.tidegraph;

/** The user in whose name a transaction runs lacks a right. The call changed nothing. */
public final class AccessDeniedException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public AccessDeniedException(String message) {
        super(message);
    }
}
