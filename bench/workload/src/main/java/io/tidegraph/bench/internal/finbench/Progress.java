package io.tidegraph.bench.internal.finbench;

/** Hears how far a long job has come, on the thread that started it. */
@FunctionalInterface
public interface Progress {
    /** The total of a stage whose length is not known. */
    long UNKNOWN = -1;

    Progress SILENT = (stage, done, total) -> {};

    void report(String stage, long done, long total);
}
