package io.tidegraph;

import org.jspecify.annotations.Nullable;

/** A commit failed after it may have reached the disk. Reopen the store and look before repeating it. */
public final class OutcomeUnknownException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public OutcomeUnknownException(String message) {
        super(message);
    }

    /** With a message for the user, and the failure behind it. */
    public OutcomeUnknownException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
