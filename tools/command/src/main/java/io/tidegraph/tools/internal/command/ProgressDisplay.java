package io.tidegraph.tools.internal.command;

import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** One bar per stage, with rate and time left, if standard error is a terminal. */
public final class ProgressDisplay implements AutoCloseable {
    private static final int REDRAW_MILLIS = 200;

    private final Console console;
    private @Nullable ProgressBar bar;

    public ProgressDisplay(Console console) {
        this.console = console;
    }

    /** Shows how far a stage is. A negative total is unknown. */
    public synchronized void show(String stage, long done, long total) {
        if (!console.showsProgress()) {
            return;
        }
        if (bar == null || !bar.getTaskName().equals(stage)) {
            close();
            bar = new ProgressBarBuilder()
                    .setTaskName(stage)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLIS)
                    .setConsumer(new ConsoleProgressBarConsumer(console.err()))
                    .showSpeed()
                    .clearDisplayOnFinish()
                    .build();
        }
        bar.maxHint(total).stepTo(done);
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
