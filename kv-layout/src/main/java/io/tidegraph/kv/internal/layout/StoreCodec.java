package io.tidegraph.kv.internal.layout;

/**
 * How one format turns blocks of edges into bytes. A store's manifest chooses the codec, and every block of that store
 * is read and written through it. The keys, the records, the schema and the counters are the same in all formats.
 */
public interface StoreCodec {
    /** The format's number, as a manifest has it. */
    int format();

    /** Whether commits go to a log, and the engine holds layers of pages. Otherwise it holds each entry itself. */
    default boolean isLayered() {
        return false;
    }

    /** Encodes the rows from {@code from} until {@code until}, of which there is at least one. */
    byte[] encodeBlock(Block block, int from, int until, long older);

    /** May decode into the memory of {@code spent}, a block that nobody reads any more. */
    Block decodeBlock(byte[] bytes, Block spent);

    default Block decodeBlock(byte[] bytes) {
        return decodeBlock(bytes, Block.EMPTY);
    }

    /** Where a block's rows end. In a layer, totals may follow them. */
    default int endOfRows(byte[] bytes) {
        return bytes.length;
    }

    /** How many rows, from {@code from} on, fit {@code maxBytes}; at least one. */
    int rowsThatFit(Block block, int from, int maxBytes);
}
