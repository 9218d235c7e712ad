package io.tidegraph.txn.internal.check;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Compares two huge sets in fixed memory. The first round only adds up hashes, bucket by bucket. If any bucket is off,
 * a second round over the same items keeps those of a few such buckets, and so can name the odd ones.
 */
final class Reconciliation {
    private static final int BUCKETS = 1 << 16;
    private static final int INSPECTED_BUCKETS = 20;

    private final long[] sums = new long[BUCKETS];
    private final BitSet inspected = new BitSet();
    private final Map<Long, String> missing = new LinkedHashMap<>();
    private final Map<Long, String> surplus = new LinkedHashMap<>();

    static long combine(long hash, long value) {
        return HashCommon.murmurHash3(hash + HashCommon.murmurHash3(value + 1));
    }

    /** Counts an item that should exist, with what to say if it does not. */
    void expect(long hash, Supplier<String> ifMissing) {
        count(hash, 1, ifMissing, missing, surplus);
    }

    /** Counts an item that exists, with what to say if it should not. */
    void find(long hash, Supplier<String> ifSurplus) {
        count(hash, -1, ifSurplus, surplus, missing);
    }

    /** Ends the first round, and returns whether a second is needed. */
    boolean startNaming() {
        IntStream.range(0, BUCKETS)
                .filter(bucket -> sums[bucket] != 0)
                .limit(INSPECTED_BUCKETS)
                .forEach(inspected::set);
        return !inspected.isEmpty();
    }

    List<String> named() {
        List<String> named = new ArrayList<>(missing.values());
        named.addAll(surplus.values());
        return named.isEmpty() ? List.of("An edge or an index entry is stored twice") : named;
    }

    private void count(long hash, int sign, Supplier<String> problem, Map<Long, String> own, Map<Long, String> other) {
        int bucket = (int) (hash >>> 48);
        sums[bucket] += sign * hash;
        if (inspected.get(bucket) && other.remove(hash) == null) {
            own.put(hash, problem.get());
        }
    }
}
