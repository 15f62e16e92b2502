package org.spillway.schemas;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A cache whose reads take no lock. It starts afresh when full, which ordinary use never makes it. */
final class BoundedCache<K, V> {
    private static final int CAPACITY = 256;

    private final Map<K, V> entries = new ConcurrentHashMap<>();

    @Nullable
    V get(K key) {
        return entries.get(key);
    }

    /** Loads outside any lock, so a slow registry holds up only the thread that needs it. */
    V get(K key, Function<K, V> load) {
        V value = entries.get(key);
        if (value == null) {
            value = load.apply(key);
            put(key, value);
        }
        return value;
    }

    void put(K key, V value) {
        if (entries.size() >= CAPACITY) {
            entries.clear();
        }
        entries.put(key, value);
    }
}
