package io.tidegraph.tools.internal.command;

/** The numbers with which a command's process ends. */
public final class ExitStatus {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int WRONG_USAGE = 2;
    public static final int INCOMPLETE = 3;

    private ExitStatus() {}
}
