package io.tidegraph.bench.internal.payments;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;

/** What the rules cost each committed payment. Many threads note at once; read it when they have ended. */
public record Checks(Histogram nanos, Histogram edgesRead, AtomicLong flagged) implements Serializable {
    static Checks none() {
        return new Checks(new Histogram(Timed.DIGITS), new Histogram(Timed.DIGITS), new AtomicLong());
    }

    public synchronized void note(long took, long edges, boolean wasFlagged) {
        nanos.recordValue(took);
        edgesRead.recordValue(edges);
        if (wasFlagged) {
            flagged.incrementAndGet();
        }
    }
}
