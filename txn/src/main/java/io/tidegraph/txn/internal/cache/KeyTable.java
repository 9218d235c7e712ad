package io.tidegraph.txn.internal.cache;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/** The cached lookups in one key index, absent keys included. They are in shards, so that none takes long to rebuild. */
final class KeyTable extends CacheTable {
    private static final VarHandle SHARD = MethodHandles.arrayElementVarHandle(KeyShard[].class);

    private final int indexId;
    private final KeyShard[] shards;

    /** The number of shards is a power of two. */
    KeyTable(CacheSpace space, int indexId, int shardCount) {
        super(space);
        this.indexId = indexId;
        shards = new KeyShard[shardCount];
        Arrays.fill(shards, KeyShard.EMPTY);
    }

    long find(long key, long version) {
        long hash = VertexKey.hashOf(indexId, key);
        return shardOf(hash).find(hash, Long.BYTES, key, null, version);
    }

    long find(VertexKey key, long version) {
        return shardOf(key.hash()).find(key.hash(), key.shape, key.words[0], key.words, version);
    }

    void put(VertexKey key, long vertex, long since) {
        remove(key);
        KeyShard shard = shardOf(key.hash());
        if (!shard.hasRoomFor(key)) {
            shard = shard.widened(indexId, key.words.length);
            if (!space.admits(shard.weightBytes())) {
                return;
            }
            setShard(indexOf(key.hash()), shard);
        }
        shard.put(key, vertex, since);
    }

    void remove(VertexKey key) {
        shardOf(key.hash()).remove(key);
    }

    @Override
    int pageCount() {
        return shards.length;
    }

    @Override
    void sweep(int index) {
        setShard(index, shards[index].swept(indexId));
    }

    private int indexOf(long hash) {
        return (int) hash & (shards.length - 1);
    }

    private KeyShard shardOf(long hash) {
        return (KeyShard) SHARD.getAcquire(shards, indexOf(hash));
    }

    private void setShard(int index, KeyShard shard) {
        space.add(shard.weightBytes() - shards[index].weightBytes());
        SHARD.setRelease(shards, index, shard);
    }
}
