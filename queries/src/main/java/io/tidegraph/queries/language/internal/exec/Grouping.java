package io.tidegraph.queries.language.internal.exec;

import io.tidegraph.queries.internal.WorkingMemory;
import io.tidegraph.queries.language.internal.value.Comparison;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Groups rows by their keys and aggregates each group. Without keys there is one group, even of no rows. */
public final class Grouping implements Source {
    private final Source input;
    private final Eval[] keys;
    private final Aggregate[] aggregates;
    private final int[] slots;
    private final EdgeTotals.@Nullable Shape shape;

    /** One aggregate call. {@code count(*)} has no value. */
    public record Aggregate(
            Function<Run, Accumulator> start, @Nullable Eval value, boolean distinct) {}

    /** The state of one aggregate in one group. */
    public interface Accumulator {
        /** Takes a value that is not null, and returns how many more bytes it holds. */
        long add(Object value);

        @Nullable
        Object result();

        /** Takes in another part's state. Only for the aggregates that {@link EdgeTotals} works out in parts. */
        default void merge(Accumulator part) {
            Object value = part.result();
            if (value != null) {
                add(value);
            }
        }
    }

    /** The {@code slots} take the keys and then the aggregates. A {@code shape} says that these suit {@link EdgeTotals}. */
    public Grouping(
            Source input, List<Eval> keys, List<Aggregate> aggregates, int[] slots, EdgeTotals.@Nullable Shape shape) {
        this.shape = shape;
        this.input = input;
        this.keys = keys.toArray(new Eval[0]);
        this.aggregates = aggregates.toArray(new Aggregate[0]);
        this.slots = slots;
    }

    @Override
    public Rows start(Run run) {
        Rows rows = input.start(run);
        return new Buffers.Replay(run, slots) {
            @Override
            void fill() {
                rows.open();
                if (keys.length == 0 && aggregates.length == 1 && aggregates[0].value == null) {
                    held.add(new Object[] {rows.count()});
                    return;
                }
                for (Group group : keys.length == 0 ? whole(run, rows, memory) : groups(run, rows, memory)) {
                    held.add(group.finish());
                }
            }
        };
    }

    private List<Group> whole(Run run, Rows rows, WorkingMemory memory) {
        Group group = new Group(run, new Object[0]);
        if (shape != null && run.editor == null) {
            rows.feed(new EdgeTotals(run, shape, aggregates, group.accumulators, () -> group.add(run, memory)));
        } else {
            while (rows.next()) {
                group.add(run, memory);
            }
        }
        return List.of(group);
    }

    private Collection<Group> groups(Run run, Rows rows, WorkingMemory memory) {
        Map<@Nullable Object, Group> groups = new LinkedHashMap<>();
        @Nullable Object[] values = new Object[keys.length];
        while (rows.next()) {
            for (int i = 0; i < keys.length; i++) {
                values[i] = keys[i].eval(run);
            }
            Object key = Buffers.keyOf(values);
            Group group = groups.get(key);
            if (group == null) {
                group = new Group(run, values);
                memory.reserve(2 * Footprint.ofRow(group.values));
                groups.put(key, group);
            }
            group.add(run, memory);
        }
        return groups.values();
    }

    private final class Group {
        private final @Nullable Object[] values;
        private final Accumulator[] accumulators = new Accumulator[aggregates.length];

        Group(Run run, @Nullable Object[] key) {
            values = Arrays.copyOf(key, slots.length);
            for (int i = 0; i < accumulators.length; i++) {
                Accumulator plain = aggregates[i].start.apply(run);
                accumulators[i] = aggregates[i].distinct ? new Distinct(plain) : plain;
            }
        }

        void add(Run run, WorkingMemory memory) {
            for (int i = 0; i < accumulators.length; i++) {
                Eval argument = aggregates[i].value;
                Object value = argument == null ? "*" : argument.eval(run);
                if (value != null) {
                    memory.reserve(accumulators[i].add(value));
                }
            }
        }

        @Nullable
        Object[] finish() {
            for (int i = 0; i < accumulators.length; i++) {
                values[keys.length + i] = accumulators[i].result();
            }
            return values;
        }
    }

    private static final class Distinct implements Accumulator {
        private final Accumulator inner;
        private final Set<@Nullable Object> seen = new HashSet<>();

        Distinct(Accumulator inner) {
            this.inner = inner;
        }

        @Override
        public long add(Object value) {
            return seen.add(Comparison.key(value)) ? 2 * Footprint.of(value) + inner.add(value) : 0;
        }

        @Override
        public @Nullable Object result() {
            return inner.result();
        }
    }
}
