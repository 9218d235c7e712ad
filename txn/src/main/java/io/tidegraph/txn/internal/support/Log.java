package io.tidegraph.txn.internal.support;

/** For failures that no caller is waiting for. The logger is found on first use, which keeps it out of start-up. */
public final class Log {
    private Log() {}

    public static void warn(String message, Throwable cause) {
        try {
            System.getLogger("io.tidegraph").log(System.Logger.Level.WARNING, message, cause);
        } catch (RuntimeException | Error e) {
            // A broken logger must not end a background thread, or make a commit look failed.
        }
    }
}
