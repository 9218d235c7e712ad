package io.tidegraph.bench.internal.systems;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.bench.internal.finbench.WorkloadException;
import io.tidegraph.bench.internal.worker.Usage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Runs programs to their end. */
public final class Processes {
    private static final int POLL_MILLIS = 25;
    private static final int QUOTED_CHARACTERS = 1500;

    private Processes() {}

    /** The memory is sampled, so it can miss the process's last moment. It is 0 where it is not known. */
    public record Finished(double seconds, long peakResidentBytes) {}

    static Finished run(String what, ProcessBuilder command, Site site) {
        Path log = site.newLog();
        Folders.flush(site.folder());
        long started = System.nanoTime();
        Process process = start(what, command.redirectErrorStream(true).redirectOutput(log.toFile()));
        long peak = 0;
        try {
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, Usage.peakResidentBytes(process.pid()));
                if (System.nanoTime() - started > site.patience().toNanos()) {
                    throw tooSlow(what, site);
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new WorkloadException(what + " was interrupted", interrupted);
        } finally {
            process.destroyForcibly();
        }
        double seconds = (double) (System.nanoTime() - started) / 1e9;
        if (process.exitValue() != 0) {
            throw new WorkloadException(what + " ended with status " + process.exitValue() + lastWords(log));
        }
        requireNoBuild(log);
        return new Finished(seconds, peak);
    }

    /** A checkout's launcher builds first if a source has changed, which must not pass for Tidegraph's time. */
    static void requireNoBuild(Path log) {
        if (new String(Folders.io("read", log, () -> Files.readAllBytes(log)), UTF_8)
                .startsWith("Building Tidegraph")) {
            throw new WorkloadException("Tidegraph's sources changed during the run");
        }
    }

    static Process start(String what, ProcessBuilder command) {
        return Folders.io("start", what, command::start);
    }

    /** Kills a process when the site's patience ends, unless the result is cancelled first. */
    static CompletableFuture<Void> deadline(Process process, Site site) {
        return CompletableFuture.runAsync(
                process::destroyForcibly,
                CompletableFuture.delayedExecutor(site.patience().toMillis(), TimeUnit.MILLISECONDS));
    }

    static WorkloadException tooSlow(String what, Site site) {
        return new WorkloadException(
                what + " was stopped after " + site.patience().toSeconds() + " s; --timeout allows more");
    }

    static String lastWords(Path log) {
        String text = new String(Folders.io("read", log, () -> Files.readAllBytes(log)), UTF_8)
                .replaceAll("(?m)^\\s+at .*\\R|\\e\\[[\\d;]*m", "")
                .strip();
        return text.isEmpty() ? "" : ": " + text.substring(Math.max(0, text.length() - QUOTED_CHARACTERS));
    }
}
