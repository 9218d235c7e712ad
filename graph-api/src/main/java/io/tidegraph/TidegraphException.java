package io.tidegraph;

import org.jspecify.annotations.Nullable;

/**
 * The root of Tidegraph's errors. From a commit, all but {@link OutcomeUnknownException} mean "not committed". A
 * release may add subclasses and reword any message, so act on the class.
 */
public class TidegraphException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public TidegraphException(String message) {
        super(message);
    }

    /** With a message for the user, and the failure behind it. */
    public TidegraphException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
