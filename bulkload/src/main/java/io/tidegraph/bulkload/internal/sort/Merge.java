package io.tidegraph.bulkload.internal.sort;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges sorted sequences. Of equal keys, that of the earlier sequence comes first. */
final class Merge implements Entries {
    private final List<Entries> inputs;
    private final Entry[] heads;
    private final long[] words;
    private final int[] heap;
    private final int shared;
    private int size;
    private boolean started;

    /** Takes sequences whose keys all agree in their first {@code shared} bytes. */
    Merge(List<Entries> inputs, int shared) {
        this.shared = shared;
        this.inputs = inputs;
        this.heads = new Entry[inputs.size()];
        this.words = new long[inputs.size()];
        this.heap = new int[inputs.size()];
        for (int input = 0; input < inputs.size(); input++) {
            if (advance(input)) {
                heap[size++] = input;
            }
        }
        for (int slot = size / 2 - 1; slot >= 0; slot--) {
            sink(slot);
        }
    }

    @Override
    public @Nullable Entry next() {
        if (started && size > 0) {
            if (!advance(heap[0])) {
                heap[0] = heap[--size];
            }
            sink(0);
        }
        started = true;
        return size == 0 ? null : heads[heap[0]];
    }

    private boolean advance(int input) {
        Entry next = inputs.get(input).next();
        if (next != null) {
            heads[input] = next;
            words[input] = next.word(shared);
        }
        return next != null;
    }

    private void sink(int from) {
        int slot = from;
        int input = heap[slot];
        for (int child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
            child += child + 1 < size && precedes(heap[child + 1], heap[child]) ? 1 : 0;
            if (!precedes(heap[child], input)) {
                break;
            }
            heap[slot] = heap[child];
            slot = child;
        }
        heap[slot] = input;
    }

    private boolean precedes(int input, int other) {
        if (words[input] != words[other]) {
            return words[input] < words[other];
        }
        int order = heads[input].compareKeys(heads[other]);
        return order == 0 ? input < other : order < 0;
    }
}
