package io.tidegraph.kv.internal.engine;

import java.util.Arrays;

/** Holds an ingest to its contract, so that both engines refuse the same things in the same words. */
public final class AscendingKeys {
    private byte[] last = new byte[0];

    public void accept(byte[] key, byte[] value) {
        Checksums.checkSizes(key, value);
        if (Arrays.compareUnsigned(key, last) <= 0) {
            throw new IllegalArgumentException(
                    "Ingested keys must ascend, but " + KeyOrder.hex(key) + " follows " + KeyOrder.hex(last));
        }
        last = key.clone();
    }
}
