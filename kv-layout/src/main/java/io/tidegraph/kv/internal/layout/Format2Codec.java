package io.tidegraph.kv.internal.layout;

/** Format 2, whose blocks are those of {@link PackedBlockCodec}. */
public final class Format2Codec implements StoreCodec {
    @Override
    public int format() {
        return 2;
    }

    @Override
    public boolean isLayered() {
        return true;
    }

    @Override
    public byte[] encodeBlock(Block block, int from, int until, long older) {
        return PackedBlockCodec.encode(block, from, until, older);
    }

    @Override
    public Block decodeBlock(byte[] bytes, Block spent) {
        return PackedBlockCodec.decode(bytes, spent);
    }

    @Override
    public int endOfRows(byte[] bytes) {
        return PackedBlockCodec.endOfRows(bytes);
    }

    @Override
    public int rowsThatFit(Block block, int from, int maxBytes) {
        return PackedBlockCodec.rowsThatFit(block, from, maxBytes);
    }
}
