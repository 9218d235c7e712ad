package io.tidegraph.bulkload.internal.notes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Counts the cases of one kind, and keeps the first few for a note. */
final class Examples {
    private static final int KEPT = 3;

    private final List<String> first = new ArrayList<>();
    private long count;

    void add(Supplier<String> example) {
        if (count++ < KEPT) {
            first.add(example.get());
        }
    }

    /** Says the note, with the examples between its two parts, if there is any. */
    void report(Consumer<String> notes, String before, String after) {
        if (count > 0) {
            notes.accept(before + ": " + String.join("; ", first)
                    + (count > KEPT ? "; and " + (count - KEPT) + " more" : "") + ". " + after);
        }
    }
}
