package io.tidegraph.kv.internal.layout;

/** Format 1, whose blocks are those of {@link BlockCodec}. */
public final class Format1Codec implements StoreCodec {
    @Override
    public int format() {
        return 1;
    }

    @Override
    public byte[] encodeBlock(Block block, int from, int until, long older) {
        return BlockCodec.encode(block, from, until, older);
    }

    @Override
    public Block decodeBlock(byte[] bytes, Block spent) {
        return BlockCodec.decode(bytes, spent);
    }

    @Override
    public int rowsThatFit(Block block, int from, int maxBytes) {
        return BlockCodec.rowsThatFit(block, from, maxBytes);
    }
}
