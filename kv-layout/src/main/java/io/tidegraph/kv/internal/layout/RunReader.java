package io.tidegraph.kv.internal.layout;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.value.ByteReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a run's blocks in a snapshot. "Older" blocks are all but the tail. */
public final class RunReader {
    private RunReader() {}

    /** The newest block; empty if the run is. */
    public static Block tail(KvSnapshot snapshot, long run) {
        byte[] bytes = snapshot.get(EdgeKey.tail(run));
        return bytes == null ? Block.EMPTY : BlockCodec.decode(bytes);
    }

    /** The first older block that ends at or after {@code key}. */
    public static @Nullable Block olderFrom(KvSnapshot snapshot, long run, byte[] key) {
        return first(snapshot.scan(key, EdgeKey.tail(run), 1));
    }

    /** Joins older blocks to the front of a run's newest edges until they number {@code rows} or are the whole run. */
    public static Block widen(KvSnapshot snapshot, long run, Block newest, int rows) {
        Deque<Block> blocks = new ArrayDeque<>(List.of(newest));
        long older = newest.older();
        int count = newest.count();
        while (older > 0 && count < rows) {
            byte[] until = EdgeKey.of(run, blocks.getFirst().cells(), 0);
            int wanted = (int) Math.min(older, rows - count) / 64 + 1;
            List<KeyValue> entries = snapshot.scanBackwards(EdgeKey.start(run), until, wanted);
            if (entries.isEmpty()) {
                throw missingBlocks(run);
            }
            for (KeyValue entry : entries) {
                Block block = BlockCodec.decode(entry.value());
                blocks.addFirst(block);
                older -= block.count();
                count += block.count();
            }
        }
        return Block.join(List.copyOf(blocks), older);
    }

    static CorruptStoreException missingBlocks(long run) {
        return ByteReader.malformed("vertex " + EdgeKey.vertexOf(run) + " lacks blocks of edges that it should have");
    }

    private static @Nullable Block first(List<KeyValue> entries) {
        return entries.isEmpty() ? null : BlockCodec.decode(entries.get(0).value());
    }
}
