package io.tidegraph.tools.internal.cli;

/** The numbers with which a command's process ends. */
final class ExitStatus {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;
    static final int INCOMPLETE = 3;

    private ExitStatus() {}
}
