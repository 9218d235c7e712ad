package io.tidegraph.bulkload.internal.message;

import io.tidegraph.TidegraphException;
import org.jspecify.annotations.Nullable;

/** The input cannot be read as it is. The public package hands this to the caller as an {@code ImportException}. */
public final class InputException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    /** Null unless the fault lies in one row. */
    public final transient @Nullable RowFault row;

    public InputException(String message) {
        this(message, null);
    }

    public InputException(String message, @Nullable Throwable cause) {
        super(message, cause);
        this.row = null;
    }

    public InputException(RowFault row) {
        super(row.toString());
        this.row = row;
    }
}
