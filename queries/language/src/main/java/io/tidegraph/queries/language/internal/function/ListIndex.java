package io.tidegraph.queries.language.internal.function;

import static java.util.Objects.requireNonNull;

import io.tidegraph.queries.language.internal.exec.QueryRun;
import io.tidegraph.queries.language.internal.value.Comparison;
import io.tidegraph.queries.language.internal.value.Likeness;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hash tables over one list. They only find candidates, and {@link Comparison#equal} decides. */
final class ListIndex {
    private static final int BYTES_PER_ELEMENT = 12;

    private final QueryRun run;
    private final List<?> elements;

    /** The elements that hold a null, or are one. They equal nothing, but can make the answer null. */
    private final List<@Nullable Object> open = new ArrayList<>();

    private final BitSet isOpen = new BitSet();
    private final Map<Likeness, Chains> tables = new EnumMap<>(Likeness.class);
    private Likeness likeness = Likeness.EXACT;
    private long heldBytes;

    ListIndex(QueryRun run, List<?> elements) {
        this.run = run;
        this.elements = elements;
        boolean hasNull = false;
        for (int i = 0; i < elements.size(); i++) {
            Object element = elements.get(i);
            Likeness own = Likeness.of(element, run.meter);
            if (own != Likeness.NONE) {
                likeness = likeness.and(own);
                continue;
            }
            isOpen.set(i);
            if (element != null || !hasNull) {
                hold(BYTES_PER_ELEMENT);
                open.add(element);
            }
            hasNull |= element == null;
        }
    }

    /** An index only saves time, so it must not take the memory that the rest of the statement needs. */
    static boolean isAffordable(QueryRun run, List<?> elements) {
        return (long) elements.size() * BYTES_PER_ELEMENT <= run.meter.maxMemoryBytes() / 2;
    }

    @Nullable
    Boolean contains(Object value) {
        Likeness way = likeness.and(Likeness.of(value, run.meter));
        if (way == Likeness.NONE) {
            return Membership.scan(run, value, elements.iterator());
        }
        return tables.computeIfAbsent(way, Chains::new).has(value)
                ? Boolean.TRUE
                : Membership.scan(run, value, open.iterator());
    }

    void close() {
        run.letGo(heldBytes);
    }

    private void hold(long bytes) {
        heldBytes += bytes;
        run.hold(bytes);
    }

    /** Both arrays hold positions in the list, counted from 1, so that 0 ends a chain. */
    private final class Chains {
        private final Likeness way;
        private final int[] first;
        private final int[] next;

        Chains(Likeness way) {
            this.way = way;
            hold((long) elements.size() * BYTES_PER_ELEMENT);
            first = new int[2 * Integer.highestOneBit(elements.size())];
            next = new int[elements.size() + 1];
            for (int i = isOpen.nextClearBit(0); i < elements.size(); i = isOpen.nextClearBit(i + 1)) {
                Object element = requireNonNull(elements.get(i));
                int bucket = bucket(element);
                // Repeats would make a chain long, and every other value of its bucket slow.
                if (first[bucket] == 0 || !element.equals(elements.get(first[bucket] - 1))) {
                    next[i + 1] = first[bucket];
                    first[bucket] = i + 1;
                }
            }
        }

        boolean has(Object value) {
            for (int at = first[bucket(value)]; at > 0; at = next[at]) {
                if (Boolean.TRUE.equals(Comparison.equal(value, elements.get(at - 1), run.meter))) {
                    return true;
                }
            }
            return false;
        }

        private int bucket(Object value) {
            return HashCommon.murmurHash3(way.hash(value, run.meter)) & (first.length - 1);
        }
    }
}
