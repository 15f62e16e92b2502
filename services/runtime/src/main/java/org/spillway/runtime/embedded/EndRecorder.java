package org.spillway.runtime.embedded;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import kafka.server.BrokerServer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.server.partition.PartitionListener;
import org.apache.kafka.storage.internals.log.UnifiedLog;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.logs.BrokerFiles;
import org.spillway.runtime.logs.LogEnd;

/**
 * Notes how far each of a running broker's logs reaches. The broker tells it after it has synced a write and before it
 * acknowledges it, so a note is never ahead of the disk, and short of a power cut never behind an acknowledgement.
 */
final class EndRecorder implements PartitionListener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EndRecorder.class);

    /** New partitions, and the controller's own log, are looked for this often. */
    private static final long ROUND_MS = 250;

    private final BrokerFiles files;
    private final BrokerServer broker;
    private final Supplier<MetadataImage> metadata;
    private final Map<TopicPartition, Note> notes = new ConcurrentHashMap<>();
    private final ScheduledExecutorService rounds =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "log-ends"));

    @SuppressWarnings("FutureReturnValueIgnored") // A round catches its own failures.
    EndRecorder(BrokerFiles files, BrokerServer broker, Supplier<MetadataImage> metadata) {
        this.files = files;
        this.broker = broker;
        this.metadata = metadata;
        round();
        rounds.scheduleWithFixedDelay(this::round, ROUND_MS, ROUND_MS, TimeUnit.MILLISECONDS);
    }

    private synchronized void round() {
        MetadataImage image = metadata.get();
        // The start of the controller's log may give way to a snapshot at any time.
        note(BrokerFiles.METADATA)
                .write(new LogEnd(
                        Uuid.METADATA_TOPIC_ID.toString(),
                        image.offset() + 1,
                        image.offset() + 1,
                        image.highestOffsetAndEpoch().epoch(),
                        false));
        for (UnifiedLog log : broker.logManager().allLogs()) {
            TopicPartition partition = log.topicPartition();
            if (!notes.containsKey(partition)) {
                note(partition).log = log;
                if (!broker.replicaManager().maybeAddListener(partition, this)) {
                    notes.remove(partition);
                }
            }
            onHighWatermarkUpdated(partition, log.highWatermark());
        }
    }

    private Note note(TopicPartition partition) {
        return notes.computeIfAbsent(partition, absent -> new Note(files.note(partition)));
    }

    @Override
    public void onHighWatermarkUpdated(TopicPartition partition, long offset) {
        Note note = notes.get(partition);
        UnifiedLog log = note == null ? null : note.log;
        if (note != null && log != null && log.topicId().isPresent()) {
            note.write(new LogEnd(
                    log.topicId().get().toString(),
                    log.logStartOffset(),
                    offset,
                    log.latestEpoch().orElse(Integer.MAX_VALUE),
                    log.config().compact));
        }
    }

    @Override
    public void onDeleted(TopicPartition partition) {
        Optional.ofNullable(notes.remove(partition)).ifPresent(Note::delete);
    }

    /** To be called before the broker stops. The notes go on following its last writes. */
    void stopLooking() {
        rounds.shutdown();
        round();
    }

    @Override
    public void close() {
        notes.values().forEach(Note::close);
    }

    private static final class Note {
        private final Path file;
        private @Nullable RandomAccessFile open;
        private @Nullable LogEnd last;
        private boolean closed;
        private boolean failed;
        volatile @Nullable UnifiedLog log;

        Note(Path file) {
            this.file = file;
        }

        synchronized void write(LogEnd end) {
            if (closed || end.equals(last) || (last != null && end.end() < last.end())) {
                return;
            }
            try {
                byte[] bytes = end.bytes();
                if (open == null) {
                    open = new RandomAccessFile(file.toFile(), "rw");
                    open.setLength(bytes.length);
                }
                open.seek(0);
                open.write(bytes);
                last = end;
                failed = false;
            } catch (IOException e) {
                if (!failed) {
                    LOG.warn("Cannot write {}, and will try again: {}", file, e.getMessage());
                }
                failed = true;
            }
        }

        synchronized void close() {
            closed = true;
            try {
                if (open != null) {
                    open.close();
                }
            } catch (IOException e) {
                LOG.warn("Cannot close {}: {}", file, e.getMessage());
            }
        }

        synchronized void delete() {
            close();
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                LOG.warn("Cannot delete {}: {}", file, e.getMessage());
            }
        }
    }
}
