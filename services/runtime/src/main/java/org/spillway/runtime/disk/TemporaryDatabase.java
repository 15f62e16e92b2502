package org.spillway.runtime.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.WriteOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.StartupException;

/**
 * A RocksDB database that lasts as long as its process, in a fixed amount of memory. It holds only what is read from
 * Kafka again at each start, so it has no log and no stored format.
 */
public final class TemporaryDatabase implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TemporaryDatabase.class);
    private static final long MIB = 1 << 20;
    private static final Duration RETRY = Duration.ofSeconds(1);

    private final Cache cache = new LRUCache(16 * MIB);
    private final WriteOptions unlogged = new WriteOptions();
    private final Options options = new Options();
    private final Path folder;
    private final RocksDB db;

    /** A call on a closed database would crash the JVM, so closing waits for those under way. */
    private final ReadWriteLock use = new ReentrantReadWriteLock();

    private boolean closed;

    private interface Call<T extends @Nullable Object> {
        T run() throws RocksDBException;
    }

    private TemporaryDatabase(Path folder) throws RocksDBException {
        this.folder = folder;
        unlogged.setDisableWAL(true);
        options.setCreateIfMissing(true)
                .setWriteBufferSize(8 * MIB)
                .setAvoidFlushDuringShutdown(true)
                .setInfoLogLevel(InfoLogLevel.ERROR_LEVEL)
                .setStatsDumpPeriodSec(0)
                .setTableFormatConfig(
                        new BlockBasedTableConfig().setBlockCache(cache).setCacheIndexAndFilterBlocks(true));
        db = RocksDB.open(options, folder.toString());
    }

    /** Opens an empty one, somewhere in the folder. */
    public static TemporaryDatabase in(Path tmp) {
        loadRocksDb(tmp);
        try {
            return new TemporaryDatabase(Files.createTempDirectory(tmp, "maps"));
        } catch (IOException | RocksDBException e) {
            throw new StartupException("Cannot write in " + tmp + ": " + e.getMessage(), e);
        }
    }

    /** Left to itself, RocksDB leaves a copy of its library in the system's temporary folder at every crash. */
    public static void loadRocksDb(Path dir) {
        try {
            NativeLibraryLoader.getInstance().loadLibrary(dir.toString());
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new StartupException("Cannot load RocksDB from " + dir + ": " + e.getMessage(), e);
        }
    }

    public DiskMap map(String name) {
        return new DiskMap(this, new byte[0]).within(name);
    }

    /** Null removes the key. A full disk is waited out, since to drop a write would make later answers wrong. */
    void write(byte[] key, byte @Nullable [] value) {
        for (int attempt = 0; ; attempt++) {
            try {
                whileOpen(() -> {
                    if (value == null) {
                        db.delete(unlogged, key);
                    } else {
                        db.put(unlogged, key, value);
                    }
                    return true;
                });
                return;
            } catch (RocksDBException e) {
                if (attempt % 60 == 0) {
                    LOG.warn("Cannot write in {}, and will try again: {}", folder, e.getMessage());
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
    }

    byte @Nullable [] get(byte[] key) {
        return read(() -> db.get(key));
    }

    /** Visits the entries from one key up to but not including another, in order, while the visitor says to go on. */
    void scan(byte[] from, byte[] to, BiPredicate<byte[], byte[]> visitor) {
        read(() -> {
            try (Slice end = new Slice(to);
                    ReadOptions bounded = new ReadOptions();
                    RocksIterator entry = db.newIterator(bounded.setIterateUpperBound(end))) {
                entry.seek(from);
                while (entry.isValid() && visitor.test(entry.key(), entry.value())) {
                    entry.next();
                }
                entry.status();
                return true;
            }
        });
    }

    private <T extends @Nullable Object> T read(Call<T> call) {
        try {
            return whileOpen(call);
        } catch (RocksDBException e) {
            throw new IllegalStateException("Cannot read " + folder, e);
        }
    }

    private <T extends @Nullable Object> T whileOpen(Call<T> call) throws RocksDBException {
        use.readLock().lock();
        try {
            if (closed) {
                throw new IllegalStateException("Spillway is stopping.");
            }
            return call.run();
        } finally {
            use.readLock().unlock();
        }
    }

    /** Deletes all that it holds. */
    @Override
    public void close() {
        use.writeLock().lock();
        try (cache;
                unlogged;
                options) {
            if (!closed) {
                closed = true;
                db.close();
                RocksDB.destroyDB(folder.toString(), options);
            }
        } catch (RocksDBException e) {
            LOG.warn("Could not delete {}. The next start will.", folder, e);
        } finally {
            use.writeLock().unlock();
        }
    }
}
