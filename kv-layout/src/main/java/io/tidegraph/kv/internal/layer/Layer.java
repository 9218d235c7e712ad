package io.tidegraph.kv.internal.layer;

import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ByteWriter;
import java.util.List;

/**
 * What a series of commits changed: one table of entries, in which the runs hold the rows that were added, and one of the
 * runs of the rows that were removed from older layers.
 *
 * <pre>
 * layer := entries:table removedRows:table from:sized folding
 * </pre>
 *
 * @param from the layer counts only from this key on, since a fold has moved the rest
 * @param folding if a fold is still writing this layer, how many layers it reads, which are the next in the list
 */
@SuppressWarnings("ArrayRecordComponent") // Layers are told apart by their ids.
public record Layer(Table entries, Table removedRows, byte[] from, int folding) {
    /** The ids that one layer uses up. */
    static final int TABLES = 2;

    static Layer empty(long id, int folding) {
        return new Layer(Table.empty(id), Table.empty(id + 1), Keys.start(), folding);
    }

    static Layer read(ByteReader in) {
        return new Layer(Table.read(in), Table.read(in), in.readSized(), in.readCount());
    }

    void write(ByteWriter out) {
        entries.write(out);
        removedRows.write(out);
        out.writeSized(from).writeVarint(folding);
    }

    public long id() {
        return entries.id();
    }

    public long bytes() {
        return entries.bytes() + removedRows.bytes();
    }

    List<Table> tables() {
        return List.of(entries, removedRows);
    }

    Layer startingAt(byte[] key) {
        return new Layer(entries, removedRows, key, folding);
    }
}
