package io.tidegraph.kv.internal.layout;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.value.ByteReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a run's blocks in a snapshot. "Older" blocks are all but the tail. */
public final class RunReader {
    private RunReader() {}

    /** The newest block; empty if the run is. */
    public static Block tail(KvSnapshot snapshot, StoreCodec codec, long run) {
        byte[] bytes = snapshot.get(EdgeKey.tail(run));
        return bytes == null ? Block.EMPTY : codec.decodeBlock(bytes);
    }

    /** The first older block that ends at or after {@code key}. */
    public static @Nullable Block olderFrom(KvSnapshot snapshot, StoreCodec codec, long run, byte[] key) {
        List<KeyValue> found = snapshot.scan(key, EdgeKey.tail(run), 1);
        return found.isEmpty() ? null : codec.decodeBlock(found.get(0).value());
    }

    public static CorruptStoreException missingBlocks(long run) {
        return ByteReader.malformed("vertex " + EdgeKey.vertexOf(run) + " lacks blocks of edges that it should have");
    }
}
