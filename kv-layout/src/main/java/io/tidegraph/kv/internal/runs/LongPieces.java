package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.totals.TotalsRoot;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The last few {@link LongPiece}s of one table that were read, for all snapshots. */
public final class LongPieces {

    private static final int SLOTS = 16;

    private final AtomicReferenceArray<@Nullable LongPiece> pieces = new AtomicReferenceArray<>(SLOTS);

    @Nullable
    LongPiece find(long run) {
        LongPiece piece = pieces.get(slotOf(run));
        return piece != null && piece.run == run ? piece : null;
    }

    /** Remembers a piece if it has several blocks, and not much shorter than the one whose place it takes. */
    @Nullable
    LongPiece offer(long run, Block tail, byte[] storedTail, StoreCodec codec) {
        LongPiece held = pieces.get(slotOf(run));
        if (tail.older() == 0 || (held != null && tail.older() < held.tail.older() / 2)) {
            return null;
        }
        int root = codec.endOfRows(storedTail);
        long firstTime = root == storedTail.length
                ? Long.MIN_VALUE
                : TotalsRoot.read(storedTail, root).firstTime();
        LongPiece piece = new LongPiece(run, tail, storedTail, firstTime);
        pieces.set(slotOf(run), piece);
        return piece;
    }

    private static int slotOf(long run) {
        return (int) HashCommon.mix(run) & (SLOTS - 1);
    }
}
