package io.tidegraph;

import org.jspecify.annotations.Nullable;

/** Stored bytes are damaged. They are never returned as data. */
public final class CorruptStoreException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public CorruptStoreException(String message) {
        super(message);
    }

    /** With a message for the user, and the failure behind it. */
    public CorruptStoreException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
