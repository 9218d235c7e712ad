package io.tidegraph.bulkload;

import io.tidegraph.TidegraphException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The input cannot be read as it is. The message names the place and, where there is one, the remedy. */
public final class ImportException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable BadRow badRow;

    /** With a message for the user. */
    public ImportException(String message) {
        this(message, null);
    }

    /** With a message for the user, and the failure behind it. */
    public ImportException(String message, @Nullable Throwable cause) {
        super(message, cause);
        this.badRow = null;
    }

    /** For one row, which is also its message. */
    public ImportException(BadRow badRow) {
        super(badRow.toString());
        this.badRow = badRow;
    }

    /** The row at fault, if the fault lies in one row. */
    public Optional<BadRow> badRow() {
        return Optional.ofNullable(badRow);
    }
}
