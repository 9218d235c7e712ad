package io.tidegraph.tools.internal.client;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.kv.internal.seam.IncomingStore;
import io.tidegraph.tools.internal.wire.Structure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** A backup as it arrives. Each record is checked before its piece is written. */
final class Download implements AutoCloseable {
    private static final Pattern STORE_FILE = Pattern.compile("(store-\\d+)/((?:\\w[\\w.-]*/)*\\w[\\w.-]*)");

    private final IncomingStore store;

    Download(Path target) {
        store = new IncomingStore(target);
    }

    void take(Structure record) throws IOException {
        Matcher name = STORE_FILE.matcher(record.text(0));
        byte[] piece = record.field(1, byte[].class);
        CRC32C checksum = new CRC32C();
        checksum.update(piece);
        if (!name.matches() || checksum.getValue() != record.integer(2)) {
            throw new CorruptStoreException("The backup was damaged on its way");
        }
        store.append(name.group(2), piece);
    }

    void publish() throws IOException {
        store.publish();
    }

    @Override
    public void close() {
        store.close();
    }
}
