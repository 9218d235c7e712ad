package io.tidegraph.bench.internal.drive;

import java.util.NavigableMap;
import java.util.TreeMap;

/** The updates that are handed out but not finished. They must begin in the stream's order. */
final class Dependencies {
    private final NavigableMap<Long, Long> timeByPosition = new TreeMap<>();

    synchronized void begin(long position, long time) {
        timeByPosition.put(position, time);
    }

    /** Waits until every earlier update up to {@code dependencyTime} has finished. */
    synchronized void await(long position, long dependencyTime) throws InterruptedException {
        while (timeByPosition.firstKey() < position
                && timeByPosition.firstEntry().getValue() <= dependencyTime) {
            wait();
        }
    }

    synchronized void finish(long position) {
        timeByPosition.remove(position);
        notifyAll();
    }
}
