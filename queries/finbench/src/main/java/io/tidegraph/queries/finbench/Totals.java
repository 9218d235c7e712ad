package io.tidegraph.queries.finbench;

import io.tidegraph.queries.Expansion;
import io.tidegraph.queries.internal.VertexTable;
import io.tidegraph.queries.internal.WorkingMemory;
import java.util.Arrays;

/** The count, sum and maximum of amounts for each vertex of a {@link VertexTable}. */
final class Totals {
    private static final int FIRST_SLOTS = 4;
    private static final int COUNT = 0;
    private static final int SUM = 1;
    private static final int MAX = 2;
    private static final int WIDTH = 3;

    final VertexTable vertices;
    private final WorkingMemory memory;
    private double[] cells = new double[WIDTH * FIRST_SLOTS];

    Totals(WorkingMemory memory) {
        this.memory = memory;
        this.vertices = memory.table();
    }

    /** Adds the remaining edges to their neighbours' totals. */
    Totals addAll(Expansion edges) {
        while (edges.next()) {
            add(edges.neighbour(), edges.amount());
        }
        return this;
    }

    /** Adds the remaining edges that are above a threshold. */
    Totals addAbove(Expansion edges, double threshold) {
        while (edges.next()) {
            double amount = edges.amount();
            if (amount > threshold) {
                add(edges.neighbour(), amount);
            }
        }
        return this;
    }

    /** Returns the vertex's slot. */
    int add(long vertex, double amount) {
        int slot = include(vertex);
        int at = WIDTH * slot;
        if (cells[at + COUNT] == 0 || amount > cells[at + MAX]) {
            cells[at + MAX] = amount;
        }
        cells[at + COUNT]++;
        cells[at + SUM] += amount;
        return slot;
    }

    /** Gives a vertex a slot without counting an edge. */
    int include(long vertex) {
        int slot = vertices.slotFor(vertex);
        if (WIDTH * slot == cells.length) {
            memory.reserve((long) cells.length * Double.BYTES);
            cells = Arrays.copyOf(cells, Math.multiplyExact(2, cells.length));
        }
        return slot;
    }

    int size() {
        return vertices.size();
    }

    long vertex(int slot) {
        return vertices.vertex(slot);
    }

    long count(int slot) {
        return (long) cells[WIDTH * slot + COUNT];
    }

    double sum(int slot) {
        return cells[WIDTH * slot + SUM];
    }

    double max(int slot) {
        return cells[WIDTH * slot + MAX];
    }

    double grandTotal() {
        double total = 0;
        for (int slot = 0; slot < size(); slot++) {
            total += sum(slot);
        }
        return total;
    }
}
