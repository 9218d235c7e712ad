package io.tidegraph.bench.internal.worker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Asks Linux for a process's memory. */
public final class Memory {
    private static final String PEAK = "VmHWM:";

    private Memory() {}

    /** The most that was ever resident, mapped files included. Gives 0 on other systems, and once the process ended. */
    public static long peakResidentBytes(long pid) {
        try {
            for (String line : Files.readAllLines(Path.of("/proc", Long.toString(pid), "status"))) {
                if (line.startsWith(PEAK)) {
                    return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
                }
            }
            return 0;
        } catch (IOException unknown) {
            return 0;
        }
    }
}
