package io.tidegraph;

import org.jspecify.annotations.Nullable;

/** A commit failed after it may have reached the disk. Reopen the store and look before repeating it. */
public final class OutcomeUnknownException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    public OutcomeUnknownException(String message) {
        super(message);
    }

    public OutcomeUnknownException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
