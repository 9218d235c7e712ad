package io.tidegraph.txn.internal.snapshot;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.runs.BlockSource;
import io.tidegraph.kv.internal.runs.RunScan;
import io.tidegraph.kv.internal.runs.Runs;
import io.tidegraph.kv.internal.runs.StoreSnapshot;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Deleted vertices whose edges are still stored and must not be seen, and the runs at the other ends of those edges.
 * All other runs are read, counted and validated as if nothing had been deleted. Immutable, and nearly always empty.
 */
public final class Tombstones {
    public static final Tombstones NONE = new Tombstones(new LongOpenHashSet(), new RunSet());

    private final LongSet vertices;
    private final boolean empty;
    /** The runs at the other ends. Some may have been swept since. Null means that any run may have hidden edges. */
    private final @Nullable RunSet farEnds;

    private Tombstones(LongSet vertices, @Nullable RunSet farEnds) {
        this.vertices = vertices;
        this.farEnds = farEnds;
        empty = vertices.isEmpty();
    }

    public static Tombstones of(long vertex, RunSet farEnds) {
        return new Tombstones(LongSet.of(vertex), farEnds);
    }

    /** The tombstones that a snapshot stores. Until they are {@link #located}, they count as touching every run. */
    public static Tombstones read(StoreSnapshot snapshot) {
        return new Tombstones(LongSet.of(), null).storedIn(snapshot);
    }

    /** Visits the blocks of all of a vertex's runs until the visitor returns false, and returns whether it never did. */
    public static boolean visitBlocks(Runs runs, long vertex, BiPredicate<Long, Block> visitor) {
        RunScan scan = runs.scanRuns(EdgeKey.run(vertex, 0));
        while (scan.next() && EdgeKey.vertexOf(scan.run()) == vertex) {
            BlockSource blocks = scan.allBlocks();
            for (Block block = blocks.next(); block != null; block = blocks.next()) {
                if (!visitor.test(scan.run(), block)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Reads the vertices' edges to find the runs that they touch. */
    public Tombstones located(StoreSnapshot snapshot) {
        RunSet found = new RunSet();
        try {
            for (long vertex : vertices.toLongArray()) {
                visitBlocks(snapshot, vertex, (run, block) -> {
                    for (int offset = 0; offset <= block.lastOffset(); offset += block.stride()) {
                        found.add(EdgeKey.farEnd(run, block.cells()[offset + Block.NEIGHBOUR]));
                    }
                    return true;
                });
            }
        } catch (CorruptStoreException e) {
            // The store must still open, so that a check can name the damage.
            return this;
        }
        return empty ? NONE : new Tombstones(vertices, found);
    }

    /** The tombstones that a snapshot stores, with the runs known here. Those must cover all of them, or be unknown. */
    public Tombstones storedIn(StoreSnapshot snapshot) {
        LongSet stored = new LongOpenHashSet();
        KvScan scan = KvScan.ofPrefix(snapshot, Keys.space(Keys.TOMBSTONES));
        for (KeyValue entry = scan.next(); entry != null; entry = scan.next()) {
            stored.add(Keys.idOf(entry.key()));
        }
        return stored.isEmpty() ? NONE : new Tombstones(stored, farEnds);
    }

    public Tombstones and(Tombstones other) {
        if (empty || other.empty) {
            return empty ? other : this;
        }
        LongSet both = new LongOpenHashSet(vertices);
        both.addAll(other.vertices);
        return new Tombstones(both, farEnds == null || other.farEnds == null ? null : farEnds.union(other.farEnds));
    }

    public boolean isEmpty() {
        return empty;
    }

    public boolean contains(long vertex) {
        return !empty && vertices.contains(vertex);
    }

    /** One of the vertices, of which there must be one. */
    public long any() {
        return vertices.iterator().nextLong();
    }

    /** Whether an edge between these vertices is only waiting to be swept. */
    public boolean hide(long end, long otherEnd) {
        return contains(end) || contains(otherEnd);
    }

    /** False only if the run has no edge that is hidden. */
    public boolean touch(long run) {
        return !empty && (farEnds == null || farEnds.contains(run) || vertices.contains(EdgeKey.vertexOf(run)));
    }

    /** False only if no edge of the type is hidden. */
    public boolean touchType(int typeId) {
        return !empty && (farEnds == null || farEnds.hasType(typeId));
    }

    public long weightBytes() {
        return 2L * Long.BYTES * vertices.size() + (farEnds == null ? 0 : farEnds.weightBytes());
    }
}
