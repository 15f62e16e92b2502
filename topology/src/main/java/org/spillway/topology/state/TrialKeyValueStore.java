package org.spillway.topology.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.fold.StoreEntry;

/**
 * One trial's keys in a store that many trials share. A value of any size can be kept: a person whom a hundred thousand
 * others name is larger than a changelog record may be, and is stored in pieces.
 */
final class TrialKeyValueStore {
    static final int PIECE = 256 * 1024;

    // A key is the trial's id, one of these bytes, and the rest. No id contains either.
    private static final byte VALUES = 0;
    private static final byte PIECES = 1;

    /** Stands first in a value that only gives the length of its pieces. No format has this number. */
    private static final byte IN_PIECES = 0;

    private final KeyValueStore<Bytes, byte[]> store;
    private final byte[] trial;

    TrialKeyValueStore(KeyValueStore<Bytes, byte[]> store, String trial) {
        this.store = store;
        this.trial = trial.getBytes(UTF_8);
    }

    /** The trials that have anything in a store. */
    static Set<String> trials(KeyValueStore<Bytes, byte[]> store) {
        Set<String> trials = new TreeSet<>();
        try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> {
                byte[] key = entry.key.get();
                int end = 0;
                while (key[end] != VALUES && key[end] != PIECES) {
                    end++;
                }
                trials.add(new String(key, 0, end, UTF_8));
            });
        }
        return trials;
    }

    byte @Nullable [] get(byte[] name) {
        byte[] value = store.get(key(VALUES, name));
        return value == null ? null : whole(name, value);
    }

    private byte[] whole(byte[] name, byte[] value) {
        if (value[0] != IN_PIECES) {
            return value;
        }
        ByteBuffer whole = ByteBuffer.allocate(ByteBuffer.wrap(value).getInt(1));
        while (whole.hasRemaining()) {
            whole.put(store.get(pieceKey(name, whole.position())));
        }
        return whole.array();
    }

    void put(byte[] name, byte[] value) {
        put(name, value, store::put);
    }

    /** One write in the order of the keys, which RocksDB takes far faster than many in any order. */
    void putAll(Collection<? extends StoreEntry> entries) {
        List<KeyValue<Bytes, byte[]>> batch = new ArrayList<>(entries.size());
        for (StoreEntry entry : entries) {
            put(
                    entry.id().getBytes(UTF_8),
                    StoredValue.bytes(StoreEntry.FORMAT, entry::write),
                    (key, value) -> batch.add(KeyValue.pair(key, value)));
        }
        if (!batch.isEmpty()) {
            batch.sort((one, other) -> Arrays.compareUnsigned(one.key.get(), other.key.get()));
            store.putAll(batch);
        }
    }

    private void put(byte[] name, byte[] value, BiConsumer<Bytes, byte[]> writer) {
        if (value.length <= PIECE) {
            writer.accept(key(VALUES, name), value);
            return;
        }
        for (int start = 0; start < value.length; start += PIECE) {
            writer.accept(
                    pieceKey(name, start), Arrays.copyOfRange(value, start, Math.min(value.length, start + PIECE)));
        }
        writer.accept(
                key(VALUES, name),
                ByteBuffer.allocate(5).put(IN_PIECES).putInt(value.length).array());
    }

    void remove(byte[] name) {
        store.put(key(VALUES, name), null);
    }

    /** Visits the names after the given one, in order, with their values. */
    void scan(byte[] after, int most, BiConsumer<byte[], byte[]> visitor) {
        Bytes from = key(VALUES, Arrays.copyOf(after, after.length + 1));
        try (KeyValueIterator<Bytes, byte[]> range = store.range(from, key(PIECES, new byte[0]))) {
            for (int seen = 0; seen < most && range.hasNext(); seen++) {
                KeyValue<Bytes, byte[]> entry = range.next();
                byte[] name = Arrays.copyOfRange(entry.key.get(), trial.length + 1, entry.key.get().length);
                visitor.accept(name, whole(name, entry.value));
            }
        }
    }

    private Bytes pieceKey(byte[] name, int start) {
        return key(
                PIECES,
                ByteBuffer.allocate(name.length + 4).put(name).putInt(start).array());
    }

    private Bytes key(byte space, byte[] name) {
        return Bytes.wrap(ByteBuffer.allocate(trial.length + 1 + name.length)
                .put(trial)
                .put(space)
                .put(name)
                .array());
    }
}
