package io.tidegraph.kv.internal.engine.rocksdb;

import io.tidegraph.kv.internal.engine.EngineSettings;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.DataBlockIndexType;
import org.rocksdb.HyperClockCache;
import org.rocksdb.IndexType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.Options;
import org.rocksdb.WALRecoveryMode;

/** RocksDB's settings, tuned for point reads within a fixed amount of memory, and the native objects they need. */
final class RocksOptions implements AutoCloseable {
    private static final long MIN_NATIVE_BYTES = 8L << 20;
    private static final long MAX_WRITE_BUFFER_BYTES = 64L << 20;
    private static final int WRITE_BUFFERS = 2;
    private static final int BLOOM_BITS_PER_KEY = 10;
    private static final double WRITE_BUFFER_FILTER_SHARE = 0.02;

    final Options options;

    private final Cache cache;
    private final BloomFilter filter = new BloomFilter(BLOOM_BITS_PER_KEY);

    RocksOptions(EngineSettings settings) {
        long nativeBytes = Math.max(MIN_NATIVE_BYTES, settings.nativeBytes());
        long writeBufferBytes = Math.min(MAX_WRITE_BUFFER_BYTES, nativeBytes / 4);
        cache = new HyperClockCache(nativeBytes - WRITE_BUFFERS * writeBufferBytes, 0, -1, false);
        BlockBasedTableConfig table = new BlockBasedTableConfig()
                .setBlockCache(cache)
                .setFilterPolicy(filter)
                .setBlockRestartInterval(4)
                .setDataBlockIndexType(DataBlockIndexType.kDataBlockBinaryAndHash)
                // Indexes and filters live in the cache, in pieces, so that memory does not grow with the store.
                .setCacheIndexAndFilterBlocks(true)
                .setIndexType(IndexType.kTwoLevelIndexSearch)
                .setPartitionFilters(true)
                .setPinTopLevelIndexAndFilter(true);
        options = new Options()
                .setCreateIfMissing(settings.mode() == EngineSettings.Mode.BUILD)
                .setTableFormatConfig(table)
                // Blocks are already packed, and without compression a byte search can prove an erasure.
                .setCompressionType(CompressionType.NO_COMPRESSION)
                .setWriteBufferSize(writeBufferBytes)
                .setMaxWriteBufferNumber(WRITE_BUFFERS)
                // Most reads are of keys that no recent commit wrote, and a filter spares them the search.
                .setMemtableWholeKeyFiltering(true)
                .setMemtablePrefixBloomSizeRatio(WRITE_BUFFER_FILTER_SHARE)
                .setWalRecoveryMode(recoveryMode(settings))
                .setAllowFAllocate(false)
                .setMaxOpenFiles(512)
                .setStatsDumpPeriodSec(0)
                .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
                .setKeepLogFileNum(2);
    }

    private static WALRecoveryMode recoveryMode(EngineSettings settings) {
        if (settings.holdsPages()) {
            // A torn write needs no asking here, and a lost one that had been synced shows as a gap in the store's log.
            return WALRecoveryMode.PointInTimeRecovery;
        }
        return switch (settings.mode()) {
            // RocksDB's default would silently drop acknowledged commits that follow a damaged log record.
            case BUILD, WRITE, READ -> WALRecoveryMode.TolerateCorruptedTailRecords;
            case READ_UNTIL_DAMAGE -> WALRecoveryMode.PointInTimeRecovery;
            case READ_PAST_DAMAGE -> WALRecoveryMode.SkipAnyCorruptedRecords;
        };
    }

    @Override
    public void close() {
        options.close();
        filter.close();
        cache.close();
    }
}
