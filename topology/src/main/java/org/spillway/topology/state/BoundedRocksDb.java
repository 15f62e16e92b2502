package org.spillway.topology.state;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Gives all of a process's RocksDB stores one bounded cache. Left alone, each takes about 100 MB outside the heap. */
public final class BoundedRocksDb implements RocksDBConfigSetter {
    private static final long MIB = 1 << 20;

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        options.setTableFormatConfig(table.setBlockCache(Shared.CACHE).setCacheIndexAndFilterBlocks(true));
        options.setWriteBufferManager(Shared.WRITE_BUFFERS);
        // Most people who are looked up are new, and a filter says so without a search.
        options.setMemtablePrefixBloomSizeRatio(0.02);
        options.setMemtableWholeKeyFiltering(true);
    }

    /** The cache outlives any one store. */
    @Override
    public void close(String store, Options options) {}

    /** Made on first use, when the native library has been loaded. */
    private static final class Shared {
        static final Cache CACHE = new LRUCache(192 * MIB);
        static final WriteBufferManager WRITE_BUFFERS = new WriteBufferManager(96 * MIB, CACHE);

        private Shared() {}
    }
}
