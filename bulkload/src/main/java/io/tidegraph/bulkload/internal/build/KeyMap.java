package io.tidegraph.bulkload.internal.build;

import static java.util.Objects.requireNonNull;

import io.tidegraph.bulkload.internal.read.Job;
import io.tidegraph.bulkload.internal.read.Phase;
import io.tidegraph.bulkload.internal.sort.Dictionary;
import io.tidegraph.bulkload.internal.sort.Entries;
import io.tidegraph.bulkload.internal.sort.Entry;
import io.tidegraph.bulkload.internal.sort.Sorter;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.LongFunction;

/**
 * Gives vertices their ids, however many there are. Edges first name their ends by numbers from a dictionary, which
 * starts afresh whenever it is full. Sorting all dictionaries with the vertex rows then brings equal keys together.
 */
final class KeyMap {
    private static final int ROW = 0;
    private static final int MENTION = 1;
    private static final int WITHDRAWAL = 2;
    private static final int MENTION_BYTES = 7;

    private final Job job;
    private final Sorter keys;
    private final Sorter resolved;
    private final Entry entry = new Entry();

    /** For each dictionary, how many keys it had, and how many edges had come when it was full. */
    private final LongArrayList sizes = new LongArrayList();

    private final LongArrayList edgeLimits = new LongArrayList();
    private Dictionary dictionary = new Dictionary();
    private long mentions;

    /** Takes the vertices in the order of their ids. */
    interface Vertices {
        /** One of the rows that have the current key. */
        void row(long lineNumber, byte[] record);

        /** Ends the current key. Returns its vertex's id, or a negative number if there is to be none. */
        long end(byte[] key, boolean implied);
    }

    KeyMap(Job job) {
        this.job = job;
        this.keys = job.sorter(20);
        this.resolved = job.sorter(10);
    }

    void addRow(byte[] key, long lineNumber, byte[] record) {
        keys.add(start(key, ROW).putVarying(lineNumber).put(record));
    }

    /** The number by which the next edge names this key. If {@code implies}, the vertex needs no row of its own. */
    int mention(byte[] key, int hash, boolean implies) {
        return dictionary.count(key, hash, implies);
    }

    /** Is told the hashes of the keys that are about to be mentioned. */
    void expect(int[] hashes) {
        dictionary.prefetch(hashes);
    }

    /** Takes back one mention that implied its vertex, because its edge is not loaded after all. */
    void withdraw(byte[] key) {
        keys.add(start(key, WITHDRAWAL));
    }

    /** Is told after each edge how many there have been. */
    void afterEdge(long edges) {
        if (dictionary.memoryBytes() > Math.min(job.memory(35), Dictionary.MAX_MEMORY_BYTES)) {
            endDictionary(edges);
        }
    }

    void endDictionary(long edges) {
        dictionary.forEach((key, counter) ->
                keys.add(start(key, MENTION).putVarying(mentions++).putVarying(counter)));
        sizes.add(dictionary.size());
        edgeLimits.add(edges);
        dictionary = new Dictionary();
    }

    void assignIds(Vertices vertices) {
        Phase phase = job.phase("Numbering", "keys", keys.count());
        Entries sorted = keys.sorted();
        LongArrayList mentioned = new LongArrayList();
        for (Entry next = sorted.next(); next != null; ) {
            byte[] key = next.getKey();
            long implications = 0;
            for (; next != null && next.takeKey(key); next = sorted.next()) {
                implications += take(next, vertices, mentioned);
                phase.advance(1);
            }
            resolve(mentioned, vertices.end(key, implications > 0));
        }
        keys.close();
        phase.finish();
    }

    private static long take(Entry next, Vertices vertices, LongArrayList mentioned) {
        int kind = (int) next.get(1);
        if (kind == ROW) {
            vertices.row(next.getVarying(), next.getRest());
            return 0;
        }
        if (kind == MENTION) {
            mentioned.add(next.getVarying());
            return next.getVarying();
        }
        return -1;
    }

    private void resolve(LongArrayList mentioned, long id) {
        for (int i = 0; i < mentioned.size(); i++) {
            resolved.add(entry.clear()
                    .put(mentioned.getLong(i), MENTION_BYTES)
                    .endKey()
                    .putVarying(id + 1));
        }
        mentioned.clear();
    }

    /** For each edge, asked in order and from 0, the ids by dictionary number; negative for a missing vertex. */
    LongFunction<long[]> ids() {
        Entries sorted = resolved.sorted();
        return new LongFunction<>() {
            private int current = -1;
            private long[] ids = new long[0];

            @Override
            public long[] apply(long edge) {
                while (current < 0 || edge >= edgeLimits.getLong(current)) {
                    ids = new long[(int) sizes.getLong(++current)];
                    for (int number = 0; number < ids.length; number++) {
                        Entry next = requireNonNull(sorted.next());
                        next.get(MENTION_BYTES);
                        ids[number] = next.getVarying() - 1;
                    }
                }
                return ids;
            }
        };
    }

    void close() {
        resolved.close();
    }

    private Entry start(byte[] key, int kind) {
        return entry.clear().put(key).endKey().put(kind, 1);
    }
}
