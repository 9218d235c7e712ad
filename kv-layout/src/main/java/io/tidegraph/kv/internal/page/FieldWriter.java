package io.tidegraph.kv.internal.page;

import io.tidegraph.kv.internal.runs.Stratum;
import io.tidegraph.kv.internal.value.Bits;
import io.tidegraph.kv.internal.value.ByteWriter;
import java.util.Arrays;

/** Gathers one {@link Field} of a page's entries, and works out its smallest form. */
final class FieldWriter {
    /** Longer values are seldom alike, and reading one column by column would be slow. */
    private static final int MAX_COLUMNS = 48;

    private static final int SYMBOLS = 256;
    private static final int SET_WORDS = SYMBOLS / Long.SIZE;

    // Each entry's bytes are a part of an array that is the caller's.
    private byte[][] sources = new byte[64][];
    private int[] starts = new int[64];
    private int[] lengths = new int[64];
    private int count;

    /** For each column of bytes, the set of those that the surveyed entries have there. */
    private final long[] sets = new long[MAX_COLUMNS * SET_WORDS];

    // What else is known of the surveyed entries. Column 0 is the lengths.
    private final int[] least = new int[1 + MAX_COLUMNS];
    private final int[] greatest = new int[1 + MAX_COLUMNS];
    private final long[] alphabet = new long[SET_WORDS];
    private int sharedLength;
    private long totalLength;
    private int surveyed;

    private int kind;

    /** A field that the entries so far lack. */
    FieldWriter(int emptyEntries) {
        for (int i = 0; i < emptyEntries; i++) {
            add(Stratum.DELETED, 0, 0);
        }
    }

    void add(byte[] source, int start, int length) {
        if (count == sources.length) {
            sources = Arrays.copyOf(sources, 2 * count);
            starts = Arrays.copyOf(starts, 2 * count);
            lengths = Arrays.copyOf(lengths, 2 * count);
        }
        sources[count] = source;
        starts[count] = start;
        lengths[count++] = length;
    }

    /** Whether the entries last measured all lack this field. */
    boolean isEmpty() {
        return totalLength == 0;
    }

    /** Chooses a form for the first entries, and returns the most bytes that it takes. */
    long measure(int entries) {
        survey(entries);
        long rest = totalLength - (long) entries * sharedLength;
        long plain = 8 + sharedLength + Bits.bytes(entries, Bits.width(rest)) + rest;
        kind = Field.PLAIN;
        if (greatest[0] > MAX_COLUMNS) {
            return plain;
        }
        summarize();
        kind = Field.RANKED_COLUMNS;
        long ranked = Field.ALPHABET_BYTES + columnBytes(entries);
        kind = Field.COLUMNS;
        long columns = columnBytes(entries);
        long best = Math.min(plain, Math.min(ranked, columns));
        kind = best == plain ? Field.PLAIN : best == columns ? Field.COLUMNS : Field.RANKED_COLUMNS;
        return best;
    }

    /** Writes the entries last measured. */
    void write(ByteWriter out) {
        out.writeByte(kind);
        if (kind == Field.PLAIN) {
            writePlain(out);
            return;
        }
        byte[] symbols = new byte[SYMBOLS];
        for (int value = 0; value < SYMBOLS; value++) {
            symbols[value] = (byte) symbol(1, value);
        }
        for (int word = 0; word < SET_WORDS && kind == Field.RANKED_COLUMNS; word++) {
            out.writeLittleEndian(alphabet[word], Long.BYTES);
        }
        out.writeByte(greatest[0]);
        for (int column = 0; column <= greatest[0]; column++) {
            out.writeByte(symbol(column, least[column])).writeByte(width(column));
        }
        for (int column = 0; column <= greatest[0]; column++) {
            writeColumn(out, column, symbols);
        }
    }

    /** Forgets the first entries. */
    void drop(int entries) {
        count -= entries;
        System.arraycopy(sources, entries, sources, 0, count);
        System.arraycopy(starts, entries, starts, 0, count);
        System.arraycopy(lengths, entries, lengths, 0, count);
        surveyed = 0;
    }

    private void survey(int entries) {
        if (surveyed == 0 || entries < surveyed) {
            Arrays.fill(sets, 0);
            least[0] = Integer.MAX_VALUE;
            greatest[0] = 0;
            sharedLength = entries == 0 ? 0 : lengths[0];
            totalLength = 0;
            surveyed = 0;
        }
        for (; surveyed < entries; surveyed++) {
            byte[] source = sources[surveyed];
            int start = starts[surveyed];
            int length = lengths[surveyed];
            totalLength += length;
            least[0] = Math.min(least[0], length);
            greatest[0] = Math.max(greatest[0], length);
            if (sharedLength > 0) {
                int differs =
                        Arrays.mismatch(sources[0], starts[0], starts[0] + sharedLength, source, start, start + length);
                sharedLength = differs < 0 ? sharedLength : differs;
            }
            int columns = greatest[0] <= MAX_COLUMNS ? length : 0;
            for (int i = 0; i < columns; i++) {
                int value = source[start + i] & 0xFF;
                sets[i * SET_WORDS + value / Long.SIZE] |= 1L << value;
            }
        }
    }

    private void summarize() {
        Arrays.fill(alphabet, 0);
        for (int column = 1; column <= greatest[0]; column++) {
            least[column] = SYMBOLS;
            for (int word = 0; word < SET_WORDS; word++) {
                long set = sets[(column - 1) * SET_WORDS + word];
                if (set != 0) {
                    alphabet[word] |= set;
                    least[column] = Math.min(least[column], word * Long.SIZE + Long.numberOfTrailingZeros(set));
                    greatest[column] = (word + 1) * Long.SIZE - 1 - Long.numberOfLeadingZeros(set);
                }
            }
        }
    }

    private long columnBytes(int entries) {
        long bytes = 2;
        for (int column = 0; column <= greatest[0]; column++) {
            bytes += 2 + Bits.bytes(entries, width(column));
        }
        return bytes;
    }

    private int symbol(int column, int value) {
        if (column == 0 || kind != Field.RANKED_COLUMNS) {
            return value;
        }
        int rank = Long.bitCount(alphabet[value / Long.SIZE] & ((1L << value) - 1));
        for (int word = 0; word < value / Long.SIZE; word++) {
            rank += Long.bitCount(alphabet[word]);
        }
        return rank;
    }

    private int width(int column) {
        return least[column] > greatest[column]
                ? 0
                : Bits.width(symbol(column, greatest[column]) - symbol(column, least[column]));
    }

    private void writeColumn(ByteWriter out, int column, byte[] symbols) {
        int width = width(column);
        int base = symbol(column, least[column]);
        // Eight codes fill whole bytes, and are written at once.
        for (int first = 0; first < surveyed && width > 0; first += Byte.SIZE) {
            int codes = Math.min(Byte.SIZE, surveyed - first);
            long bits = 0;
            for (int i = 0; i < codes; i++) {
                int entry = first + i;
                int symbol = column == 0 ? lengths[entry] : base;
                if (column > 0 && column <= lengths[entry]) {
                    symbol = symbols[sources[entry][starts[entry] + column - 1] & 0xFF] & 0xFF;
                }
                bits |= (long) (symbol - base) << (i * width);
            }
            out.writeLittleEndian(bits, Bits.bytes(codes, width));
        }
    }

    private void writePlain(ByteWriter out) {
        long rest = totalLength - (long) surveyed * sharedLength;
        out.writeVarint(sharedLength);
        if (sharedLength > 0) {
            out.writeBytes(sources[0], starts[0], sharedLength);
        }
        out.writeVarint(rest);
        int width = Bits.width(rest);
        for (int entry = 0, end = 0; entry < surveyed; entry++) {
            end += lengths[entry] - sharedLength;
            out.writeBits(end, width);
        }
        out.endBits();
        for (int entry = 0; entry < surveyed; entry++) {
            out.writeBytes(sources[entry], starts[entry] + sharedLength, lengths[entry] - sharedLength);
        }
    }
}
