package io.tidegraph.bench.internal.worker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Asks Linux what a process has used. A figure is 0 on other systems, and once the process ended. */
public final class Usage {
    private Usage() {}

    /** The most that was ever resident, mapped files included. */
    public static long peakResidentBytes(long pid) {
        return 1024 * figure(Path.of("/proc", Long.toString(pid), "status"), "VmHWM:");
    }

    /** What this process has caused to be sent to storage, through mapped files too. */
    public static long writtenBytes() {
        return figure(Path.of("/proc/self/io"), "write_bytes:");
    }

    private static long figure(Path file, String label) {
        try {
            for (String line : Files.readAllLines(file)) {
                if (line.startsWith(label)) {
                    return Long.parseLong(line.replaceAll("\\D", ""));
                }
            }
            return 0;
        } catch (IOException unknown) {
            return 0;
        }
    }
}
