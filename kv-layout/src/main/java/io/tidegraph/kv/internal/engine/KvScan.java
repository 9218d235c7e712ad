package io.tidegraph.kv.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks a key range of any length in ascending order, fetching it in growing pieces. */
public final class KvScan {
    private static final int MIN_PIECE = 4;
    private static final int MAX_PIECE = 1024;

    private final KeyReader snapshot;
    private final byte[] until;
    private byte[] from;
    private List<KeyValue> piece = List.of();
    private int position;
    private int pieceSize = MIN_PIECE;
    private boolean ended;

    public KvScan(KeyReader snapshot, byte[] from, byte[] until) {
        this.snapshot = snapshot;
        this.from = from;
        this.until = until;
    }

    public static KvScan ofPrefix(KeyReader snapshot, byte[] prefix) {
        return new KvScan(snapshot, prefix, KeyOrder.endOfPrefix(prefix));
    }

    /** Passes over the entries below {@code key}, without fetching those that have not been fetched yet. */
    public void skipTo(byte[] key) {
        int start = position;
        while (position < piece.size()
                && KeyOrder.COMPARATOR.compare(piece.get(position).key(), key) < 0) {
            position++;
        }
        if (position == piece.size() && KeyOrder.COMPARATOR.compare(from, key) < 0) {
            from = key;
            // Most of this piece was fetched in vain, so the next would be too.
            pieceSize = 2 * (position - start) > piece.size() ? MIN_PIECE : pieceSize;
        }
    }

    /** The next entry, or null at the end. */
    public @Nullable KeyValue next() {
        if (position == piece.size()) {
            if (ended) {
                return null;
            }
            piece = snapshot.scan(from, until, pieceSize);
            position = 0;
            if (piece.isEmpty()) {
                ended = true;
                return null;
            }
            pieceSize = Math.min(MAX_PIECE, pieceSize * 4);
            from = KeyOrder.after(piece.get(piece.size() - 1).key());
        }
        return piece.get(position++);
    }
}
