package io.hubdrift.streams;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.WriteBufferManager;

/**
 * Gives all RocksDB stores of the process 64 MiB between them. Left alone, each takes about 98 MiB outside the heap.
 * This is public only because Kafka Streams makes it by name.
 */
public final class SharedRocksDbMemory implements RocksDBConfigSetter {
    static {
        RocksDB.loadLibrary();
    }

    private static final long TOTAL_BYTES = 64L << 20;
    private static final Cache CACHE = new LRUCache(TOTAL_BYTES);
    private static final WriteBufferManager WRITE_BUFFERS = new WriteBufferManager(TOTAL_BYTES / 2, CACHE);

    /** What the block cache and the write buffers hold now. */
    static long usedBytes() {
        return CACHE.getUsage();
    }

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> configs) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(CACHE);
        table.setCacheIndexAndFilterBlocks(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(WRITE_BUFFERS);
        options.setWriteBufferSize(TOTAL_BYTES / 8);
        // Write buffers grow by 1 MiB otherwise, so a few dozen stores would fill them all and flush at every write.
        options.setArenaBlockSize(16L << 10);
        // Both would otherwise grow with the months.
        options.setKeepLogFileNum(2);
        options.setMaxManifestFileSize(4L << 20);
    }

    @Override
    public void close(String storeName, Options options) {
        // The cache and the write buffers outlive any one store.
    }
}
