package io.tidegraph.txn.internal.cache;

import org.jspecify.annotations.Nullable;

/** Key lookups in an open-addressed table. A key sits within a few slots of its hash, or pushes another out. */
final class KeyTable extends CacheTable {
    private static final int REACH = 16;

    private @Nullable CacheEntry[] slots = new CacheEntry[PAGE_SLOTS];
    private int size;

    KeyTable(CacheSpace space) {
        super(space);
    }

    @Nullable
    CachedKey get(int indexId, long bits, @Nullable Object key) {
        @Nullable CacheEntry[] current = slots;
        int hash = VertexKey.hash(indexId, bits);
        // An eviction leaves a hole, so an empty slot does not end the search.
        for (int i = 0; i < REACH; i++) {
            if (current[(hash + i) & (current.length - 1)] instanceof CachedKey entry
                    && entry.matches(indexId, bits, key)) {
                return entry;
            }
        }
        return null;
    }

    void put(VertexKey key, CachedKey entry) {
        remove(key);
        if (size > slots.length / 3 && space.reserveForGood((long) slots.length * REFERENCE_BYTES)) {
            grow();
        }
        insert(slots, entry);
    }

    void remove(VertexKey key) {
        int hash = key.spread();
        for (int i = 0; i < REACH; i++) {
            int slot = (hash + i) & (slots.length - 1);
            if (slots[slot] instanceof CachedKey entry && entry.matches(key.indexId(), key.bits(), key.key())) {
                replace(slots, slot, null);
            }
        }
    }

    @Override
    int pageCount() {
        return slots.length / PAGE_SLOTS;
    }

    @Override
    void sweep(int page) {
        sweepSlots(slots, page * PAGE_SLOTS, (page + 1) * PAGE_SLOTS);
    }

    @Override
    void replace(@Nullable CacheEntry[] target, int slot, @Nullable CacheEntry entry) {
        size += (entry == null ? 0 : 1) - (target[slot] == null ? 0 : 1);
        super.replace(target, slot, entry);
    }

    private void grow() {
        @Nullable CacheEntry[] old = slots;
        @Nullable CacheEntry[] larger = new CacheEntry[2 * old.length];
        for (int slot = 0; slot < old.length; slot++) {
            if (old[slot] instanceof CachedKey entry) {
                replace(old, slot, null);
                insert(larger, entry);
            }
        }
        slots = larger;
    }

    private void insert(@Nullable CacheEntry[] target, CachedKey entry) {
        int hash = VertexKey.hash(entry.indexId, entry.bits);
        int i = 0;
        while (i < REACH - 1 && target[(hash + i) & (target.length - 1)] != null) {
            i++;
        }
        replace(target, (hash + i) & (target.length - 1), entry);
    }
}
