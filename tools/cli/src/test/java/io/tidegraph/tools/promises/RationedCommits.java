package io.tidegraph.tools.promises;

import io.tidegraph.StorageException;
import java.util.concurrent.atomic.AtomicInteger;

/** Plays a disk that is full but for the commits that are allowed. It runs before each commit. */
final class RationedCommits implements Runnable {
    private final AtomicInteger left = new AtomicInteger();

    void allow(int commits) {
        left.set(commits);
    }

    @Override
    public void run() {
        if (left.getAndDecrement() <= 0) {
            throw new StorageException("The test allows no more commits");
        }
    }
}
