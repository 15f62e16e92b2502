package org.spillway.runtime.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A map of text to text on a {@link TemporaryDatabase}, in the order of the keys' code points. It is safe across threads. */
public final class DiskMap {
    /** What follows a map's own prefix. The maps within it sort just after its entries. */
    private static final byte ENTRY = 0;

    private static final byte INNER = 1;

    private final TemporaryDatabase disk;
    private final byte[] prefix;

    DiskMap(TemporaryDatabase disk, byte[] prefix) {
        this.disk = disk;
        this.prefix = prefix;
    }

    /** Another map, which shares no entry with this one, nor with that of any other name. */
    public DiskMap within(String name) {
        byte[] bytes = name.getBytes(UTF_8);
        return new DiskMap(
                disk,
                ByteBuffer.allocate(prefix.length + 1 + Integer.BYTES + bytes.length)
                        .put(prefix)
                        .put(INNER)
                        .putInt(bytes.length)
                        .put(bytes)
                        .array());
    }

    /** Null removes the key. */
    public void put(String key, @Nullable String value) {
        disk.write(stored(ENTRY, key), value == null ? null : value.getBytes(UTF_8));
    }

    public @Nullable String get(String key) {
        byte[] value = disk.get(stored(ENTRY, key));
        return value == null ? null : new String(value, UTF_8);
    }

    /** The first entries after a key, in order. With null they start at the first of all. */
    public Map<String, String> after(@Nullable String key, int limit) {
        Map<String, String> entries = new LinkedHashMap<>();
        int start = prefix.length + 1;
        if (limit > 0) {
            disk.scan(stored(ENTRY, key == null ? "" : key + '\0'), stored(INNER, ""), (found, value) -> {
                entries.put(new String(found, start, found.length - start, UTF_8), new String(value, UTF_8));
                return entries.size() < limit;
            });
        }
        return entries;
    }

    public Map<String, String> all() {
        return after(null, Integer.MAX_VALUE);
    }

    private byte[] stored(byte kind, String key) {
        byte[] bytes = key.getBytes(UTF_8);
        return ByteBuffer.allocate(prefix.length + 1 + bytes.length)
                .put(prefix)
                .put(kind)
                .put(bytes)
                .array();
    }
}
