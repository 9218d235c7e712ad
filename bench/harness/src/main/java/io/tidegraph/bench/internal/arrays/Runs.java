package io.tidegraph.bench.internal.arrays;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Window;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The edges of one type and direction in plain arrays, each vertex's sorted by time, neighbour's key and amount. */
final class Runs {
    final long[] times;
    final int[] neighbours;
    final double[] amounts;
    private final int[] offsets;

    Runs(ReadTransaction tx, String type, Direction direction, long[] vertices, Long2IntMap indexOfVertex) {
        EdgeType edgeType = tx.schema().edgeType(type);
        int count = Math.toIntExact(tx.count(edgeType));
        times = new long[count];
        neighbours = new int[count];
        amounts = new double[count];
        offsets = new int[vertices.length + 1];
        EdgeCursor cursor = tx.cursor(edgeType, direction);
        Comparator<Entry> order = Comparator.comparingLong(Entry::time)
                .thenComparingLong(entry -> tx.longKey(entry.neighbour()))
                .thenComparingDouble(Entry::amount);
        int edge = 0;
        for (int vertex = 0; vertex < vertices.length; vertex++) {
            List<Entry> run = new ArrayList<>();
            cursor.open(vertices[vertex], Window.ALL);
            while (cursor.next()) {
                run.add(new Entry(cursor.time(), cursor.neighbour(), cursor.amount()));
            }
            run.sort(order);
            for (Entry entry : run) {
                times[edge] = entry.time();
                neighbours[edge] = indexOfVertex.get(entry.neighbour());
                amounts[edge++] = entry.amount();
            }
            offsets[vertex + 1] = edge;
        }
    }

    /** The position of a vertex's first edge at or after {@code time}. */
    int seek(int vertex, long time) {
        int low = offsets[vertex];
        int high = offsets[vertex + 1];
        if (low == high || times[low] >= time) {
            return low;
        }
        if (times[high - 1] < time) {
            return high;
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** As {@link #seek}, among the vertex's newest {@code limit} edges. */
    int seekKept(int vertex, long time, int limit) {
        return Math.max(seek(vertex, time), offsets[vertex + 1] - limit);
    }

    private record Entry(long time, long neighbour, double amount) {}
}
