package io.tidegraph.txn.internal;

/** For failures that no caller is waiting for. The logger is found on first use, which keeps it out of start-up. */
final class Log {
    private Log() {}

    static void warn(String message, Throwable cause) {
        try {
            System.getLogger("io.tidegraph").log(System.Logger.Level.WARNING, message, cause);
        } catch (RuntimeException | Error e) {
            // A broken logger must not end a background thread, or make a commit look failed.
        }
    }
}
