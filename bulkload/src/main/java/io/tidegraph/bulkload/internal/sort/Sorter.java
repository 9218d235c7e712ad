package io.tidegraph.bulkload.internal.sort;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongIterator;
import java.util.ArrayList;
import java.util.List;

/** Sorts entries by key, as unsigned bytes, spilling sorted runs to disk. Equal keys stay in the order of adding. */
public final class Sorter implements AutoCloseable {
    private static final int MAX_OPEN_RUNS = 200;
    /** An address, with the slack of a growing list, and a word of the key while sorting. */
    private static final int BYTES_PER_ENTRY = 20;

    private final Scratch scratch;
    private final long memoryBytes;
    private final List<SpillFile> runs = new ArrayList<>();
    private Arena arena = new Arena();
    private LongArrayList addresses = new LongArrayList();
    private long count;

    public Sorter(Scratch scratch, long memoryBytes) {
        this.scratch = scratch;
        this.memoryBytes = memoryBytes;
    }

    public void add(Entry entry) {
        addresses.add(arena.add(entry));
        count++;
        if (arena.size() + (long) addresses.size() * BYTES_PER_ENTRY > memoryBytes) {
            spill();
        }
    }

    public long count() {
        return count;
    }

    /** All entries in order. Nothing can be added afterwards. */
    public Entries sorted() {
        if (runs.isEmpty()) {
            return sortInMemory();
        }
        spill();
        int width = (int) Math.max(2, Math.min(MAX_OPEN_RUNS, memoryBytes / SpillFile.BUFFER_BYTES));
        // Only neighbours are merged, which keeps equal keys in order, and only as many as must be.
        for (int first = 0; runs.size() > width; first = first + 2 < runs.size() ? first + 1 : 0) {
            int merged = Math.min(Math.min(width, runs.size() - width + 1), runs.size() - first);
            List<SpillFile> group = runs.subList(first, first + merged);
            SpillFile longer = write(merge(group));
            group.forEach(SpillFile::delete);
            group.clear();
            runs.add(first, longer);
        }
        return merge(runs);
    }

    @Override
    public void close() {
        forget();
        runs.forEach(SpillFile::delete);
    }

    private void spill() {
        runs.add(write(sortInMemory()));
        forget();
    }

    private void forget() {
        arena = new Arena();
        addresses = new LongArrayList();
    }

    private SpillFile write(Entries entries) {
        SpillFile run = scratch.newSpill();
        run.addAll(entries);
        run.finish();
        return run;
    }

    private static Entries merge(List<SpillFile> files) {
        return new Merge(files.stream().map(SpillFile::read).toList());
    }

    /** Sorts by the first word of each key, then each group of ties by the next word, and so on. */
    private Entries sortInMemory() {
        long[] order = addresses.elements();
        long[] words = new long[addresses.size()];
        Entry view = new Entry();
        IntArrayList pending = IntArrayList.of(0, words.length, 0);
        while (!pending.isEmpty()) {
            int depth = pending.popInt();
            int to = pending.popInt();
            int from = pending.popInt();
            for (int i = from; i < to; i++) {
                words[i] = arena.get(order[i], view).word(depth);
            }
            LongArrays.radixSort(words, order, from, to);
            for (int tie = from, next = from + 1; tie < to; tie = next++) {
                while (next < to && words[next] == words[tie]) {
                    next++;
                }
                if (next - tie > 1 && (byte) words[tie] == 8) {
                    pending.push(tie);
                    pending.push(next);
                    pending.push(depth + 7);
                }
            }
        }
        LongIterator sorted = addresses.iterator();
        return () -> sorted.hasNext() ? arena.get(sorted.nextLong(), view) : null;
    }
}
