package io.tidegraph.kv.internal.log;

import io.tidegraph.kv.internal.engine.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;

/** Hands out segments that are ready for frames, and reuses those that a checkpoint has made needless. */
final class Segments {
    /** A program that commits little should not wait for much to be written. Each further segment is larger. */
    private static final int FIRST_BYTES = 64 << 10;

    private static final int GROWTH = 4;

    private final Path folder;
    private final int maxBytes;
    private final long maxSpareBytes;

    /** It is held while a file is made or renamed, so that the spares are in the order of their numbers. */
    private final ReentrantLock making = new ReentrantLock();

    private final Queue<Segment> spares = new ConcurrentLinkedQueue<>();

    // The lock guards these two.
    private long nextNumber;
    private int nextBytes;

    Segments(Path folder, long firstNumber, int maxBytes, long maxSpareBytes) {
        this.folder = folder;
        this.maxBytes = maxBytes;
        this.maxSpareBytes = maxSpareBytes;
        nextNumber = firstNumber;
        nextBytes = Math.min(FIRST_BYTES, maxBytes);
    }

    boolean hasSpare() {
        return !spares.isEmpty();
    }

    /** The next segment, with at least this much room. One thread takes segments at a time. */
    Segment take(int neededBytes) throws IOException {
        while (true) {
            Segment spare = spares.poll();
            if (spare == null) {
                addSpare(neededBytes);
            } else if (spare.bytes >= neededBytes) {
                return spare;
            } else {
                discard(spare);
            }
        }
    }

    /** Sees to it that there is a spare segment. */
    void addSpare(int neededBytes) throws IOException {
        making.lock();
        try {
            if (spares.isEmpty()) {
                // On a disk that is nearly full, the room is better left to checkpoints.
                long affordable = Math.max(Math.min(FIRST_BYTES, maxBytes), Disk.freeBytes(folder) / 16);
                spares.add(create(Math.max(neededBytes, Math.min(nextBytes, affordable))));
                nextBytes = (int) Math.min(maxBytes, (long) GROWTH * nextBytes);
            }
        } finally {
            making.unlock();
        }
    }

    /** Takes back segments whose commits are all in layers. A new name, and so a new salt, voids their frames. */
    void recycle(List<Segment> used) throws IOException {
        making.lock();
        try {
            long spareBytes = spares.stream().mapToLong(spare -> spare.bytes).sum();
            List<Path> renamed = new ArrayList<>();
            for (Segment segment : used) {
                if (segment.bytes == maxBytes && spareBytes < maxSpareBytes) {
                    segment.close();
                    renamed.add(Files.move(
                            segment.path, Segment.newName(folder, nextNumber++), StandardCopyOption.ATOMIC_MOVE));
                    spareBytes += segment.bytes;
                } else {
                    discard(segment);
                }
            }
            if (!renamed.isEmpty()) {
                Disk.syncDirectory(folder);
            }
            for (Path path : renamed) {
                spares.add(new Segment(path));
            }
        } finally {
            making.unlock();
        }
    }

    void discardSpares() {
        for (Segment spare = spares.poll(); spare != null; spare = spares.poll()) {
            discard(spare);
        }
    }

    static void discard(Segment segment) {
        segment.close();
        Disk.tryDeleteTree(segment.path);
    }

    private Segment create(long bytes) throws IOException {
        Path path = Segment.newName(folder, nextNumber++);
        try (Segment empty = new Segment(path)) {
            empty.fillWithZeros(bytes);
            empty.sync();
            Disk.syncDirectory(folder);
            return new Segment(path);
        } catch (IOException | RuntimeException | Error e) {
            Disk.tryDeleteTree(path);
            throw e;
        }
    }
}
