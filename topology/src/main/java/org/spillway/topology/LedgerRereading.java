package org.spillway.topology;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.StoredDataException;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;

/**
 * One pass over a partition of the ledger, after an upgrade, for the trials whose stored facts lack something. It goes in
 * steps, between which new events go on. If it is cut short, the next starts from the beginning.
 */
final class LedgerRereading implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(20);

    private final Consumer<byte[], byte[]> consumer;
    private final TopicPartition partition;
    private final TopicCodec codec;
    private final Map<String, LiveTrial> trials;
    private final long last;

    LedgerRereading(
            Consumer<byte[], byte[]> consumer,
            TopicPartition partition,
            TopicCodec codec,
            Map<String, LiveTrial> trials) {
        this.consumer = consumer;
        this.partition = partition;
        this.codec = codec;
        this.trials = trials;
        last = trials.values().stream().mapToLong(LiveTrial::offset).max().orElseThrow();
        consumer.assign(List.of(partition));
        consumer.seekToBeginning(List.of(partition));
    }

    /** Says whether it has ended. The trials are left settled. */
    boolean step(long deadline) {
        boolean ended = false;
        while (!ended && System.nanoTime() - deadline < 0) {
            consumer.poll(POLL).forEach(this::read);
            ended = consumer.position(partition) > last;
        }
        for (LiveTrial trial : trials.values()) {
            if (ended) {
                trial.hasHadEventsAgain();
            }
            trial.settle();
        }
        return ended;
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        try {
            LedgerMessage entry = LedgerMessage.decode(codec, record.key(), record.value(), record.headers());
            if (entry.message() instanceof Message.Statement statement) {
                LiveTrial trial = trials.get(statement.trial());
                if (trial != null && record.offset() <= trial.offset()) {
                    trial.applyAgain(statement.event(), record.offset(), entry.receivedAt());
                }
            }
        } catch (UnreadableRecordException e) {
            throw StoredDataException.inLedger(record.partition(), record.offset());
        } catch (InputException stray) {
            // It was set aside as a dead letter when it was first read, or only fills a gap.
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
