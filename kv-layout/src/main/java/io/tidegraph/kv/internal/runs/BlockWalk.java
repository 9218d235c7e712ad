package io.tidegraph.kv.internal.runs;

import static java.util.Objects.requireNonNull;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The blocks of one piece of a run that may hold edges of a window, in either order. */
final class BlockWalk extends TwoPartWalk {
    private static final int MAX_FETCH = 32;

    private final @Nullable StoredRuns stored;
    private final Deque<KeyValue> fetched = new ArrayDeque<>(0);
    private Block spent = Block.EMPTY;
    private int fetchSize = 1;
    /** Where the next fetch of older blocks starts; null before the first. */
    private byte @Nullable [] resumeKey;

    BlockWalk(@Nullable StoredRuns stored, long run, Block newest, long from, long until, boolean forwards) {
        super(run, newest, from, until, forwards);
        this.stored = stored;
    }

    @Override
    public boolean isExhausted() {
        return newestDone && olderDone;
    }

    @Override
    @Nullable
    Block nextOlder() {
        if (!olderDone && fetched.isEmpty()) {
            fetch();
        }
        if (olderDone || fetched.isEmpty()) {
            olderDone = true;
            return null;
        }
        Block block =
                requireNonNull(stored).codec().decodeBlock(fetched.removeFirst().value(), spent);
        spent = block;
        olderDone = forwards ? block.time(block.count() - 1) >= until : block.time(0) < from;
        return block;
    }

    private void fetch() {
        KvSnapshot snapshot = requireNonNull(stored).entries();
        byte[] newestStart = EdgeKey.of(run, newest.cells(), 0);
        if (forwards) {
            byte[] start = resumeKey == null ? EdgeKey.of(run, from) : resumeKey;
            if (fetchSize > 1) {
                // Stops short of the block that the window ends in, so as to copy none that lies beyond it.
                fetched.addAll(
                        snapshot.scan(start, until > newest.time(0) ? newestStart : EdgeKey.of(run, until), fetchSize));
            }
            if (fetched.isEmpty()) {
                fetched.addAll(snapshot.scan(start, newestStart, 1));
            }
        } else {
            byte[] end = resumeKey == null ? endOfWindow(snapshot, newestStart) : resumeKey;
            fetched.addAll(snapshot.scanBackwards(EdgeKey.of(run, from), end, fetchSize));
        }
        if (!fetched.isEmpty()) {
            resumeKey = forwards
                    ? KeyOrder.after(fetched.getLast().key())
                    : fetched.getLast().key();
        }
        fetchSize = Math.min(MAX_FETCH, 2 * fetchSize);
    }

    /** A block is keyed by its last edge, so the one that the window ends in has a key beyond the window. */
    private byte[] endOfWindow(KvSnapshot snapshot, byte[] newestStart) {
        List<KeyValue> straddling =
                until > newest.time(0) ? List.of() : snapshot.scan(EdgeKey.of(run, until), newestStart, 1);
        return straddling.isEmpty()
                ? newestStart
                : KeyOrder.after(straddling.get(0).key());
    }
}
