package io.tidegraph.bench.internal.arrays;

/** A set of vertex numbers in arrays as large as the graph: no hashing, no growth, and cleared in constant time. */
final class DenseSet {
    private final long[] stamps;
    private final int[] members;
    private long stamp = 1;
    private int size;

    DenseSet(int vertices) {
        stamps = new long[vertices];
        members = new int[vertices];
    }

    DenseSet clear() {
        stamp++;
        size = 0;
        return this;
    }

    boolean contains(int vertex) {
        return stamps[vertex] == stamp;
    }

    boolean add(int vertex) {
        if (contains(vertex)) {
            return false;
        }
        stamps[vertex] = stamp;
        members[size++] = vertex;
        return true;
    }

    int size() {
        return size;
    }

    /** The members come in the order of their addition. */
    int get(int index) {
        return members[index];
    }
}
