package io.tidegraph.tools.internal.cli;

import io.tidegraph.TidegraphException;
import io.tidegraph.kv.internal.seam.StoreFiles;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Loads the store's engine on another core while the command line and the query are being parsed. */
final class HeadStart extends Thread implements AutoCloseable {
    private static final String OPTION = "--db";

    private final String[] arguments;

    HeadStart(String[] arguments) {
        super("tidegraph-head-start");
        this.arguments = arguments;
    }

    @Override
    public void run() {
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i].equals(OPTION) && i + 1 < arguments.length) {
                loadEngineOf(arguments[i + 1]);
            } else if (arguments[i].startsWith(OPTION + "=")) {
                loadEngineOf(arguments[i].substring(OPTION.length() + 1));
            }
        }
    }

    /** Waits, because an exit in the middle of loading would leave the library's temporary copy behind. */
    @Override
    public void close() {
        try {
            join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void loadEngineOf(String store) {
        try {
            StoreFiles.loadEngineOf(Path.of(store));
        } catch (TidegraphException | InvalidPathException e) {
            // The command meets the same fault, and reports it.
        }
    }
}
