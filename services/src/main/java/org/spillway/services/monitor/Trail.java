package org.spillway.services.monitor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where a series of records lies on a topic. The records stay in Kafka, so a long history costs 12 bytes an entry. */
final class Trail {
    private int[] partitions = new int[4];
    private long[] offsets = new long[4];
    private int size;

    synchronized void add(int partition, long offset) {
        if (size == offsets.length) {
            partitions = Arrays.copyOf(partitions, 2 * size);
            offsets = Arrays.copyOf(offsets, 2 * size);
        }
        partitions[size] = partition;
        offsets[size++] = offset;
    }

    synchronized int size() {
        return size;
    }

    /** A trail of that place alone, or an empty one if this does not pass it. */
    synchronized Trail only(int partition, long offset) {
        Trail one = new Trail();
        if (IntStream.range(0, size).anyMatch(i -> offsets[i] == offset && partitions[i] == partition)) {
            one.add(partition, offset);
        }
        return one;
    }

    /** The places after the cursor, which is how many have been given already. */
    synchronized Page<Place> after(String cursor, int limit) {
        int from = (int) Math.min(size, Page.cursor(cursor, 0));
        int to = Math.min(size, from + limit);
        List<Place> places = IntStream.range(from, to)
                .mapToObj(i -> new Place(partitions[i], offsets[i]))
                .toList();
        return new Page<>(places, to < size ? Integer.toString(to) : null);
    }

    record Place(int partition, long offset) {}
}
