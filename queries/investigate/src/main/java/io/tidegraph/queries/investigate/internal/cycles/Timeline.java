package io.tidegraph.queries.investigate.internal.cycles;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * Edges in arrays that many threads can search. An edge's <em>rank</em> is its place by time and id, so that comparing
 * times is comparing ranks. Accounts are numbered from 0.
 */
final class Timeline {
    final int size;

    /** The time of each edge, by its rank in time order. */
    final long[] times;

    final long[] ids;
    final int[] sources;
    final int[] targets;

    /** The first rank that can follow an edge. */
    final int[] following;

    /** The vertex id of each account, by its number here. */
    final LongArrayList accounts = new LongArrayList();

    final Side forward;

    /** With time and edges reversed, so that its ranks count from the latest edge. */
    final Side backward;

    /** The most that a bound of each side can add up to at an account, for a walk to arrive by one and leave by the other. */
    final int meeting;

    /** Numbers plus 1: by id for the ids that are low enough for an array, as most are, and otherwise in a map. */
    private final int[] lowNumbers;

    private final Long2IntOpenHashMap highNumbers = new Long2IntOpenHashMap();

    Timeline(EdgeBuffer edges, boolean equalTimes) {
        size = edges.size;
        meeting = equalTimes ? size - 1 : size;
        int[] order = new int[size];
        Arrays.setAll(order, i -> i);
        LongArrays.radixSortIndirect(order, edges.times, edges.ids, 0, size, false);
        times = new long[size];
        ids = new long[size];
        sources = new int[size];
        targets = new int[size];
        lowNumbers = new int[edges.times.length];
        for (int rank = 0; rank < size; rank++) {
            times[rank] = edges.times[order[rank]];
            ids[rank] = edges.ids[order[rank]];
            sources[rank] = number(edges.sources[order[rank]]);
            targets[rank] = number(edges.targets[order[rank]]);
        }
        following = new int[size];
        int[] preceding = order;
        for (int first = 0, end = 0; first < size; first = end) {
            while (end < size && times[end] == times[first]) {
                end++;
            }
            Arrays.fill(following, first, end, equalTimes ? first : end);
            Arrays.fill(preceding, first, end, size - (equalTimes ? end : first));
        }
        forward = new Side(accounts.size(), sources, targets, following, false);
        backward = new Side(accounts.size(), targets, sources, preceding, true);
    }

    /** An account's number, or -1 if it has no edge here. */
    int numberOf(long account) {
        return (account < lowNumbers.length ? lowNumbers[(int) account] : highNumbers.get(account)) - 1;
    }

    /** The first rank whose time is not before {@code time}, of those from {@code low} on. */
    int rankAt(long time, int low) {
        int from = low;
        int high = size;
        while (from < high) {
            int middle = (from + high) >>> 1;
            if (times[middle] < time) {
                from = middle + 1;
            } else {
                high = middle;
            }
        }
        return from;
    }

    private int number(long account) {
        int number = numberOf(account);
        if (number >= 0) {
            return number;
        }
        accounts.add(account);
        if (account < lowNumbers.length) {
            lowNumbers[(int) account] = accounts.size();
        } else {
            highNumbers.put(account, accounts.size());
        }
        return accounts.size() - 1;
    }

    /** Each account's edges in one direction, in slots of rising rank. */
    static final class Side {
        /** By slot: the edge, the account that it leads to, and the first rank that can follow it. */
        final int[] ranks;

        final int[] peers;
        final int[] bounds;
        private final int[] starts;

        private Side(int accounts, int[] near, int[] far, int[] next, boolean reversed) {
            int size = near.length;
            ranks = new int[size];
            peers = new int[size];
            bounds = new int[size];
            starts = new int[accounts + 1];
            for (int account : near) {
                starts[account]++;
            }
            for (int account = 1; account <= accounts; account++) {
                starts[account] += starts[account - 1];
            }
            for (int rank = size - 1; rank >= 0; rank--) {
                int edge = reversed ? size - 1 - rank : rank;
                int slot = --starts[near[edge]];
                ranks[slot] = rank;
                peers[slot] = far[edge];
                bounds[slot] = next[edge];
            }
        }

        /** The first of an account's slots with at least this rank, or the slot after them. */
        int slotAt(int account, int rank) {
            int found = Arrays.binarySearch(ranks, starts[account], starts[account + 1], rank);
            return found >= 0 ? found : -found - 1;
        }
    }
}
