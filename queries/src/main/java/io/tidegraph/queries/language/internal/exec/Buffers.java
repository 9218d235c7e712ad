package io.tidegraph.queries.language.internal.exec;

import io.tidegraph.queries.internal.WorkingMemory;
import io.tidegraph.queries.language.internal.value.Comparison;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps that hold rows. They work when they are opened, so that writes before them happen whatever follows. */
public final class Buffers {
    private Buffers() {}

    /** Finishes all earlier steps before any later one begins. */
    public static Source eager(Source input, int[] slots) {
        return run -> {
            Rows rows = input.start(run);
            return new Replay(run, slots) {
                @Override
                void fill() {
                    rows.open();
                    while (rows.next()) {
                        add(run.save(slots));
                    }
                    if (run.editor != null) {
                        run.editor.settle();
                    }
                }
            };
        };
    }

    /** Finds all matches for a row before it changes any, and creates the pattern if there is none. */
    public static Source merge(Source match, int[] slots, Consumer<Run> onMatch, Consumer<Run> create) {
        return run -> {
            Rows rows = match.start(run);
            return new Replay(run, slots) {
                @Override
                void fill() {
                    rows.open();
                    while (rows.next()) {
                        add(run.save(slots));
                    }
                    for (@Nullable Object[] found : held) {
                        run.restore(slots, found);
                        onMatch.accept(run);
                    }
                    if (held.isEmpty()) {
                        create.accept(run);
                        add(run.save(slots));
                    }
                }
            };
        };
    }

    public static Source distinct(Source input, int[] slots) {
        return run -> new Flow.Passing(input.start(run)) {
            private final WorkingMemory memory = run.memory();
            private Set<@Nullable Object> seen = Set.of();

            @Override
            public void open() {
                seen = new HashSet<>();
                memory.close();
                rows.open();
            }

            @Override
            public boolean next() {
                while (rows.next()) {
                    @Nullable Object[] values = run.save(slots);
                    if (seen.add(keyOf(values))) {
                        memory.reserve(Footprint.ofRow(values));
                        return true;
                    }
                }
                return false;
            }
        };
    }

    static @Nullable Object keyOf(@Nullable Object[] values) {
        return Comparison.key(values.length == 1 ? values[0] : Arrays.asList(values));
    }

    /** Collects rows when it is opened, and then puts them into their slots one by one. */
    abstract static class Replay implements Rows {
        final List<@Nullable Object[]> held = new ArrayList<>();
        final WorkingMemory memory;
        private final Run run;
        private final int[] slots;
        private int position;

        Replay(Run run, int[] slots) {
            this.run = run;
            this.slots = slots;
            memory = run.memory();
        }

        abstract void fill();

        final void add(@Nullable Object[] values) {
            memory.reserve(Footprint.ofRow(values));
            held.add(values);
        }

        @Override
        public final void open() {
            held.clear();
            memory.close();
            position = 0;
            fill();
        }

        @Override
        public final boolean next() {
            if (position == held.size()) {
                return false;
            }
            run.restore(slots, held.get(position++));
            return true;
        }
    }
}
