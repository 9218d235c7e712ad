package io.tidegraph.kv.internal.layout;

import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ByteWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A block's bytes in format 1. It is stored column by column, each as offsets of one width from that column's least
 * value, so a column whose rows are all alike takes no bytes for them.
 *
 * <pre>
 * block  := rows older columns(1) column{columns}
 * column := width(1) least:zigzag offset(width, little-endian){rows}
 * </pre>
 *
 * <p>The columns are time, neighbour, edge id and then the hot cells. A width is 0 to 8. In a run's tail, {@code older}
 * counts the edges in the run's other blocks; elsewhere it is 0.
 */
public final class BlockCodec {
    /** With its key and checksum, a block of this size fills half an LMDB page. Readers accept any size. */
    public static final int DEFAULT_BLOCK_BYTES = 1976;

    private static final int MAX_HEADER_BYTES = 12;
    private static final int MAX_COLUMN_HEADER_BYTES = 11;
    private static final int MAX_ROWS = 1 << 16;
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private BlockCodec() {}

    public static byte[] encode(Block block, int from, int until, long older) {
        long[] cells = block.cells();
        int stride = block.stride();
        ByteWriter out = new ByteWriter(headerBytes(stride) + (until - from) * stride * Long.BYTES);
        out.writeVarint(until - from).writeVarint(older).writeByte(stride);
        for (int column = 0; column < stride; column++) {
            long least = Long.MAX_VALUE;
            long greatest = Long.MIN_VALUE;
            for (int i = from * stride + column; i < until * stride; i += stride) {
                least = Math.min(least, cells[i]);
                greatest = Math.max(greatest, cells[i]);
            }
            int width = width(least, greatest);
            out.writeByte(width).writeZigzag(least);
            for (int i = from * stride + column; i < until * stride; i += stride) {
                out.writeLittleEndian(cells[i] - least, width);
            }
        }
        return out.toBytes();
    }

    public static Block decode(byte[] bytes) {
        return decode(bytes, Block.EMPTY);
    }

    public static Block decode(byte[] bytes, Block spent) {
        ByteReader in = new ByteReader(bytes);
        int count = in.readCount();
        long older = in.readVarint();
        int stride = in.readByte();
        // Rows differ, so each takes at least a byte.
        if (count == 0 || count > Math.min(MAX_ROWS, bytes.length) || stride < Block.MIN_STRIDE) {
            throw ByteReader.malformed("a block claims " + count + " rows of " + stride + " columns");
        }
        int size = count * stride;
        long[] cells = spent.cells().length >= size ? spent.cells() : new long[size];
        for (int column = 0; column < stride; column++) {
            int width = in.readByte();
            long least = in.readZigzag();
            if (width > Long.BYTES) {
                throw ByteReader.malformed("a block has a column of " + width + " bytes");
            }
            long mask = width == Long.BYTES ? -1 : (1L << (8 * width)) - 1;
            int position = in.skip(count * width);
            for (int i = column; i < size; i += stride) {
                cells[i] = least + (readUpToEight(bytes, position) & mask);
                position += width;
            }
        }
        return new Block(cells, stride, count, older);
    }

    static int rowsThatFit(Block block, int from, int maxBytes) {
        int stride = block.stride();
        int available = Math.min(block.count() - from, MAX_ROWS);
        int room = maxBytes - headerBytes(stride);
        if (available * stride * Long.BYTES <= room) {
            return available;
        }
        long[] least = Arrays.copyOfRange(block.cells(), from * stride, (from + 1) * stride);
        long[] greatest = least.clone();
        for (int rows = 2; rows <= available; rows++) {
            int rowBytes = 0;
            for (int column = 0; column < stride; column++) {
                long cell = block.cells()[(from + rows - 1) * stride + column];
                least[column] = Math.min(least[column], cell);
                greatest[column] = Math.max(greatest[column], cell);
                rowBytes += width(least[column], greatest[column]);
            }
            if (rows * rowBytes > room) {
                return rows - 1;
            }
        }
        return available;
    }

    private static long readUpToEight(byte[] bytes, int position) {
        if (position + Long.BYTES <= bytes.length) {
            return (long) LONG.get(bytes, position);
        }
        long value = 0;
        for (int i = bytes.length - 1; i >= position; i--) {
            value = value << 8 | (bytes[i] & 0xFF);
        }
        return value;
    }

    private static int headerBytes(int stride) {
        return MAX_HEADER_BYTES + stride * MAX_COLUMN_HEADER_BYTES;
    }

    private static int width(long least, long greatest) {
        return (Long.SIZE - Long.numberOfLeadingZeros(greatest - least) + 7) / 8;
    }
}
