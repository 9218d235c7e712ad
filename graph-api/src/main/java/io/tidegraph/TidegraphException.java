package io.tidegraph;

import org.jspecify.annotations.Nullable;

/** The root of Tidegraph's errors. From a commit, all but {@link OutcomeUnknownException} mean "not committed". */
public class TidegraphException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TidegraphException(String message) {
        super(message);
    }

    public TidegraphException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
