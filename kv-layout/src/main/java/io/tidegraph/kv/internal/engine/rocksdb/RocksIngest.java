package io.tidegraph.kv.internal.engine.rocksdb;

import io.tidegraph.kv.internal.engine.AscendingKeys;
import io.tidegraph.kv.internal.engine.Checksums;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.engine.KvIngest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rocksdb.EnvOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileWriter;

/** Writes finished table files and hands them to a new RocksDB store. */
final class RocksIngest implements KvIngest {
    private static final long FILE_BYTES = 128L << 20;

    /** The disk works while the processors do, which leaves little for the sync that ends a file. */
    private static final long WRITE_BACK_BYTES = 4L << 20;

    private final RocksStore store;
    private final Options options;
    private final EnvOptions fileOptions = new EnvOptions().setBytesPerSync(WRITE_BACK_BYTES);
    private final AscendingKeys order = new AscendingKeys();
    private final List<String> files = new ArrayList<>();
    private @Nullable SstFileWriter writer;
    private long fileBytes;

    RocksIngest(RocksStore store, Options options) {
        this.store = store;
        this.options = options;
    }

    @Override
    public void put(byte[] key, byte[] value) {
        order.accept(key, value);
        long stamp = store.gate.enter();
        try {
            if (writer == null) {
                files.add(store.folder
                        .nativePath()
                        .resolve("ingest-" + files.size() + ".tmp")
                        .toString());
                writer = new SstFileWriter(fileOptions, options);
                writer.open(files.get(files.size() - 1));
            }
            writer.put(key, Checksums.seal(key, value));
            fileBytes += key.length + value.length;
            if (fileBytes >= FILE_BYTES) {
                finishFile();
            }
        } catch (RocksDBException e) {
            throw Disk.writeFailure(store.directory, e);
        } finally {
            store.gate.exit(stamp);
        }
    }

    @Override
    public void finish() {
        long stamp = store.gate.enter();
        try {
            finishFile();
            if (!files.isEmpty()) {
                store.adopt(files);
            }
        } catch (RocksDBException e) {
            throw Disk.writeFailure(store.directory, e);
        } finally {
            store.gate.exit(stamp);
        }
    }

    @Override
    public void close() {
        if (writer != null) {
            writer.close();
            writer = null;
        }
        fileOptions.close();
    }

    private void finishFile() throws RocksDBException {
        if (writer != null) {
            writer.finish();
            writer.close();
            writer = null;
            fileBytes = 0;
        }
    }
}
