package io.tidegraph.kv.internal.page;

import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ValueCodec;

/**
 * Cuts a value into the fields of a page, so that like stands above like. Any cuts give the same value back, so a reader
 * needs to know nothing of this.
 */
final class RecordFields {
    /** The type, the ends and the time. */
    private static final int EDGE_HEAD_NUMBERS = 4;

    private RecordFields() {}

    /** Fills in where each field ends, and returns how many there are. The last takes all that is left. */
    static int split(byte space, byte[] value, int[] ends) {
        int parts = 0;
        if ((space == Keys.EDGES || space == Keys.VERTICES) && value.length > 0) {
            ByteReader in = new ByteReader(value);
            for (int i = 0; i < (space == Keys.EDGES ? EDGE_HEAD_NUMBERS : 1); i++) {
                in.readVarint();
                ends[parts++] = in.position();
            }
            for (int slots = in.readCount(); slots > 0 && parts < ends.length - 1; slots--) {
                ValueCodec.skip(in);
                ends[parts++] = in.position();
            }
        }
        if (parts == 0 || ends[parts - 1] < value.length) {
            ends[parts++] = value.length;
        }
        return parts;
    }
}
