package io.tidegraph.kv.internal.engine.rocksdb;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.kv.internal.engine.HighWaterMark;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/**
 * Guards the older of RocksDB's two logs. A full buffer is flushed in the background while commits go to a new log. If
 * the process is killed then and the older log is cut short, RocksDB opens with the newest commits and a hole before
 * them. So the older log's number and length are noted, without a sync, before any commit in the new one is acknowledged.
 */
final class RocksLogs {
    private static final String NOTE = "log.length";
    private static final long MAX_LENGTH = 0xFFFF_FFFFL;

    private final Path directory;
    private final RocksDB database;
    private long bufferedEntries;

    RocksLogs(Path directory, RocksDB database) {
        this.directory = directory;
        this.database = database;
    }

    void requireWhole() throws RocksDBException {
        long note = HighWaterMark.read(directory.resolve(NOTE));
        long number = note >>> Integer.SIZE;
        long length = note & MAX_LENGTH;
        long found = log(number).toFile().length();
        if (found < length && number >= database.getLongProperty("rocksdb.min-log-number-to-keep")) {
            throw new CorruptStoreException(
                    "The store is damaged: " + log(number) + " has " + found + " bytes of " + length);
        }
    }

    /** Follows each commit, with the number of its entries. */
    void committed(int entries) throws RocksDBException {
        long buffered = database.getLongProperty("rocksdb.num-entries-active-mem-table");
        if (buffered != bufferedEntries + entries) {
            noteOlderLog();
        }
        bufferedEntries = buffered;
    }

    private void noteOlderLog() {
        String[] names = directory.toFile().list((folder, name) -> name.matches("\\d{1,9}\\.log"));
        long[] numbers = Stream.of(names == null ? new String[0] : names)
                .mapToLong(name -> Long.parseLong(name.replace(".log", "")))
                .sorted()
                .toArray();
        if (numbers.length > 1) {
            long older = numbers[numbers.length - 2];
            try (HighWaterMark note = new HighWaterMark(directory.resolve(NOTE))) {
                note.raise(older << Integer.SIZE
                        | Math.min(MAX_LENGTH, log(older).toFile().length()));
            }
        }
    }

    private Path log(long number) {
        return directory.resolve(String.format(Locale.ROOT, "%06d.log", number));
    }
}
