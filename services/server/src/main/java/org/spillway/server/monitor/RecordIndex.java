package org.spillway.server.monitor;

import java.util.HexFormat;
import java.util.List;
import org.spillway.runtime.disk.DiskMap;

/** Where a series of records lies on a topic. The records stay in Kafka, and their places on disk. One thread adds. */
final class RecordIndex {
    private final DiskMap places;
    private volatile int size;

    RecordIndex(DiskMap places) {
        this.places = places;
    }

    void add(Place place) {
        int before = size;
        places.put(key(before), place.id());
        size = before + 1;
    }

    int size() {
        return size;
    }

    /** The places after the cursor, which is how many have been given already. */
    Page<Place> after(String cursor, int limit) {
        int end = size;
        int from = (int) Math.min(end, Page.cursor(cursor, 0));
        int count = Math.min(end - from, limit);
        List<Place> found = places.after(from == 0 ? null : key(from - 1), count).values().stream()
                .map(Place::of)
                .toList();
        return new Page<>(found, from + count < end ? Integer.toString(from + count) : null);
    }

    private static String key(int index) {
        return HexFormat.of().toHexDigits(index);
    }

    record Place(int partition, long offset) {

        static Place of(String id) {
            int dash = id.indexOf('-');
            return new Place(Integer.parseInt(id.substring(0, dash)), Long.parseLong(id.substring(dash + 1)));
        }

        String id() {
            return partition + "-" + offset;
        }
    }
}
