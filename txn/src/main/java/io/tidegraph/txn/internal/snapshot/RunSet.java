package io.tidegraph.txn.internal.snapshot;

import io.tidegraph.Direction;
import io.tidegraph.kv.internal.layout.EdgeKey;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A set of runs, as one bit for each vertex and label. It is exact up to 67 million vertices. Beyond that, vertices
 * share bits so that memory stays bounded, and the set may claim runs that were never added.
 */
public final class RunSet {
    private static final int VERTEX_MASK = (1 << 26) - 1;

    private @Nullable BitSet[] byLabel = new BitSet[0];

    /** Adds a run. A set must not be changed once others have it, since {@link #union} shares its parts. */
    public void add(long run) {
        int label = EdgeKey.labelOf(run);
        if (label >= byLabel.length) {
            byLabel = Arrays.copyOf(byLabel, label + 1);
        }
        BitSet vertices = byLabel[label];
        if (vertices == null) {
            vertices = new BitSet();
            byLabel[label] = vertices;
        }
        vertices.set(bitOf(run));
    }

    boolean contains(long run) {
        BitSet vertices = verticesOf(EdgeKey.labelOf(run));
        return vertices != null && vertices.get(bitOf(run));
    }

    boolean hasType(int typeId) {
        return verticesOf(EdgeKey.label(typeId, Direction.OUT)) != null
                || verticesOf(EdgeKey.label(typeId, Direction.IN)) != null;
    }

    RunSet union(RunSet other) {
        RunSet union = new RunSet();
        union.byLabel = new BitSet[Math.max(byLabel.length, other.byLabel.length)];
        for (int label = 0; label < union.byLabel.length; label++) {
            BitSet own = verticesOf(label);
            BitSet others = other.verticesOf(label);
            BitSet both = own == null ? others : own;
            if (own != null && others != null) {
                both = BitSet.valueOf(own.toLongArray());
                both.or(others);
            }
            union.byLabel[label] = both;
        }
        return union;
    }

    long weightBytes() {
        long bytes = 0;
        for (BitSet vertices : byLabel) {
            bytes += vertices == null ? 0 : vertices.size() / Byte.SIZE;
        }
        return bytes;
    }

    private @Nullable BitSet verticesOf(int label) {
        return label < byLabel.length ? byLabel[label] : null;
    }

    private static int bitOf(long run) {
        return (int) EdgeKey.vertexOf(run) & VERTEX_MASK;
    }
}
