package org.spillway.runtime.logs;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.disk.PrivateFiles;

/** One pass over the segments of a partition, which gives each sound batch and each stretch of offsets that is missing. */
final class SegmentScan {
    private static final Pattern SEGMENT = Pattern.compile("\\d{20}\\.log(\\.swap)?");

    interface Listener {
        void batch(Batch batch);

        /** The two are equal where damage has taken no offset. */
        default void lost(long from, long to) {}
    }

    private final LogEnd noted;
    private final Listener listener;
    private long next = -1;
    private int epoch;

    /** Whether bytes have been passed over since the last sound batch. */
    private boolean skipped;

    private SegmentScan(LogEnd noted, Listener listener) {
        this.noted = noted;
        this.listener = listener;
    }

    static void of(Path folder, LogEnd noted, Listener listener) throws IOException {
        new SegmentScan(noted, listener).scan(folder);
    }

    private void scan(Path folder) throws IOException {
        List<String> names = PrivateFiles.list(folder).stream()
                .map(file -> file.getFileName().toString())
                .toList();
        // A compaction that was cut short leaves its result beside some of the segments that it replaces.
        boolean overlapping = names.stream().anyMatch(name -> name.endsWith(".swap"));
        List<String> bases = names.stream()
                .filter(name -> SEGMENT.matcher(name).matches() || (!overlapping && isIndexWithoutLog(name, names)))
                .map(name -> name.substring(0, 20))
                .distinct()
                .toList();
        for (String base : bases) {
            Path swap = folder.resolve(base + ".log.swap");
            Path file = Files.exists(swap) ? swap : folder.resolve(base + ".log");
            ByteBuffer bytes = ByteBuffer.wrap(Files.exists(file) ? Files.readAllBytes(file) : new byte[0]);
            reach(Long.parseLong(base));
            read(bytes, overlapping);
            boolean closed = !base.equals(bases.get(bases.size() - 1));
            skipped |= closed
                    && noted.compacted()
                    && !overlapping
                    && (Files.notExists(file) || bytes.limit() < lastIndexed(folder.resolve(base + ".index")));
        }
        // What a crash left half written lies past the note, and was never acknowledged.
        if (Math.max(next, 0) < noted.end()) {
            listener.lost(Math.max(next, 0), noted.end());
        }
    }

    private static boolean isIndexWithoutLog(String name, List<String> names) {
        return name.matches("\\d{20}\\.index")
                && names.stream().noneMatch(other -> other.startsWith(name.substring(0, 20) + ".log"));
    }

    /** The gaps that compaction leaves hide the loss of a closed segment's end. Its index does not. */
    private static int lastIndexed(Path index) throws IOException {
        ByteBuffer entries = ByteBuffer.wrap(Files.exists(index) ? Files.readAllBytes(index) : new byte[0]);
        return entries.limit() < Long.BYTES || entries.limit() % Long.BYTES != 0
                ? 0
                : entries.getInt(entries.limit() - Integer.BYTES);
    }

    /** Goes on to an offset at which a segment or a batch starts. */
    private void reach(long offset) {
        long from = next < 0 ? Math.min(noted.start(), offset) : next;
        if (skipped || (offset > from && !noted.compacted())) {
            listener.lost(from, Math.max(from, offset));
        }
        skipped = false;
        next = Math.max(from, offset);
    }

    private void read(ByteBuffer file, boolean overlapping) {
        int position = 0;
        while (position < file.limit()) {
            Batch batch = Batch.at(file, position);
            if (batch == null) {
                skipped = true;
                position++;
                continue;
            }
            position += batch.size();
            if (isInPlace(batch, Batch.at(file, position))) {
                reach(batch.offset());
                if (batch.epoch() < epoch || (batch.offset() < noted.end() && batch.epoch() > noted.epoch())) {
                    listener.lost(next, next);
                }
                epoch = Math.max(epoch, batch.epoch());
                next = batch.next();
                listener.batch(batch);
            } else {
                skipped |= !overlapping;
            }
        }
    }

    /** An offset that damage has changed overlaps a neighbour's, or jumps past all that was ever written. */
    private boolean isInPlace(Batch batch, @Nullable Batch following) {
        if (batch.offset() <= next) {
            return batch.offset() == next;
        }
        return following == null
                ? batch.offset() < noted.end() || noted.topicId().isEmpty()
                : batch.next() <= following.offset();
    }
}
