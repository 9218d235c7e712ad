package io.tidegraph;

import org.jspecify.annotations.Nullable;

/** The store is missing, or the file system refused: a full disk, a missing permission. */
public final class StorageException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public StorageException(String message) {
        super(message);
    }

    /** With a message for the user, and the failure behind it. */
    public StorageException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
