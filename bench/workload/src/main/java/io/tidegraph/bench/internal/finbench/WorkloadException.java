package io.tidegraph.bench.internal.finbench;

import io.tidegraph.TidegraphException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** A FinBench file cannot be read or used. The message names the file, the line and the cause. */
public final class WorkloadException extends TidegraphException {
    private static final long serialVersionUID = 1L;

    public WorkloadException(String message) {
        super(message);
    }

    public WorkloadException(String message, Throwable cause) {
        super(message, cause);
    }

    /** As in "Cannot read FILE: no such file or directory". */
    public static WorkloadException cannot(String action, Object file, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or directory";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            reason = "a file of that name exists";
        }
        return new WorkloadException("Cannot " + action + " " + file + ": " + reason, cause);
    }
}
