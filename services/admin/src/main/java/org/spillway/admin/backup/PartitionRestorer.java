package org.spillway.admin.backup;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.spillway.admin.archive.BackupItem;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.admin.installation.ProcessedRecords;
import org.spillway.topology.wire.Topic;

/**
 * Decides where the rows of one partition go. A data cut is a ledger offset, a dead letter's id is its offset, and both name
 * the offsets of their input, so those three keep theirs, and their gaps are padded. Input that the stream has yet to read
 * follows all that it has read, so that one offset divides the two.
 */
final class PartitionRestorer {
    private final BackupItem.PartitionEnd extent;
    private final ProcessedRecords processed;
    private final Consumer<TopicRecord> sender;
    private final Clock clock;
    private final boolean input;

    /** False if Kafka may drop rows before they are read back. */
    private final boolean checked;

    /** The rows before this offset keep their places. */
    private final long keptTo;

    private final long written;

    /** A backup can catch the input of one transaction half in the ledger. */
    private final List<TopicRecord> overtaken = new ArrayList<>();

    /** The former offsets of alerts, by which their sinks' places are moved. */
    private final List<Long> alerts = new ArrayList<>();

    private final CRC32 sent = new CRC32();
    private final CRC32 found = new CRC32();
    private long next;

    /** An earlier attempt has filled the offsets before {@code written}. */
    PartitionRestorer(
            BackupItem.PartitionEnd extent,
            ProcessedRecords processed,
            long written,
            Clock clock,
            Consumer<TopicRecord> sender) {
        this.clock = clock;
        this.extent = extent;
        this.processed = processed;
        this.sender = sender;
        Topic topic = extent.topic();
        input = topic.retention() == Topic.Retention.INPUT;
        boolean compacted = topic.retention() == Topic.Retention.LATEST;
        checked = !compacted && topic != Topic.MODEL_RESULTS;
        boolean cited = topic == Topic.LEDGER || topic == Topic.DEAD_LETTERS;
        keptTo = input ? processed.next(topic, extent.partition()) : cited ? extent.end() : 0;
        // A compacted topic cannot be read back offset for offset, but writing it twice does no harm.
        this.written = compacted ? 0 : written;
    }

    void add(TopicRecord row) {
        if (row.offset() >= keptTo) {
            finish();
            put(row);
        } else if (input && !processed.names(row.origin())) {
            overtaken.add(row);
        } else {
            padTo(row.offset());
            put(row);
        }
    }

    void finish() {
        padTo(keptTo);
        overtaken.forEach(this::put);
        overtaken.clear();
    }

    private void padTo(long offset) {
        while (next < offset) {
            put(TopicRecord.padding(extent.topic(), extent.partition(), clock.millis()));
        }
    }

    private void put(TopicRecord row) {
        if (next >= written) {
            sender.accept(row);
        }
        if (checked && !row.isPadding()) {
            sum(sent, next, row);
        }
        if (row.topic() == Topic.ALERTS_OPEN || row.topic() == Topic.ALERTS_CLOSED) {
            alerts.add(row.offset());
        }
        next++;
    }

    /** Where a sink that was to read that offset next now stands. */
    long moved(long offset) {
        return alerts.stream().filter(former -> former < offset).count();
    }

    /** The rows before this offset are to be read back, and given to {@link #found}. */
    long checkedEnd() {
        return checked ? next : 0;
    }

    void found(TopicRecord row) {
        sum(found, row.offset(), row);
    }

    boolean matches() {
        return sent.getValue() == found.getValue();
    }

    private static void sum(CRC32 sum, long offset, TopicRecord row) {
        sum.update(ByteBuffer.allocate(Long.BYTES).putLong(offset).array());
        sum.update(Objects.requireNonNullElse(row.key(), new byte[0]));
        sum.update(Objects.requireNonNullElse(row.value(), new byte[0]));
    }
}
