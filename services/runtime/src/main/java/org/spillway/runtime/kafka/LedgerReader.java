package org.spillway.runtime.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.spillway.avro.DeadLetter;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.topology.replay.TrialLedger;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.StoredDataException;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.input.InputException;

/** Reads one trial's entries from the ledger. */
public record LedgerReader(KafkaCluster cluster) {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Gives each entry from one offset to another, both included, in order and with its own offset. */
    public void read(String trial, int ledgerPartition, long from, long to, BiConsumer<LedgerMessage, Long> reader) {
        TopicPartition partition = new TopicPartition(cluster.codec().name(Topic.LEDGER), ledgerPartition);
        byte[] key = trial.getBytes(UTF_8);
        try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, from);
            Deadline progress = Deadline.in(PATIENCE);
            while (consumer.position(partition, PATIENCE) <= to) {
                if (progress.hasPassed()) {
                    throw new UnavailableException("Gave up waiting for Kafka to give the ledger.");
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    progress = Deadline.in(PATIENCE);
                    if (record.offset() <= to && record.value() != null && Arrays.equals(record.key(), key)) {
                        decode(record).ifPresent(entry -> reader.accept(entry, record.offset()));
                    }
                }
            }
        } catch (KafkaException | RegistryUnavailableException e) {
            throw new UnavailableException("Kafka or the schema registry is away.", e);
        }
    }

    /** A trial's ledger from its start to an offset. It is read each time that it is used. */
    public TrialLedger upTo(String trial, int ledgerPartition, long to) {
        return new TrialLedger(trial, reader -> read(trial, ledgerPartition, 0, to, reader));
    }

    /** Empty only for a stray record that the stream set aside, and so never folded. */
    private Optional<LedgerMessage> decode(ConsumerRecord<byte[], byte[]> record) {
        try {
            return Optional.of(LedgerMessage.decode(cluster.codec(), record.key(), record.value(), record.headers()));
        } catch (UnreadableRecordException | InputException e) {
            if (!isDeadLetter(record)) {
                throw StoredDataException.inLedger(record.partition(), record.offset());
            }
            return Optional.empty();
        }
    }

    private boolean isDeadLetter(ConsumerRecord<byte[], byte[]> record) {
        return cluster.values(List.of(Topic.DEAD_LETTERS), record.key(), Deadline.in(PATIENCE)).stream()
                .map(value -> cluster.codec().format().decode(value, DeadLetter.class))
                .anyMatch(letter -> letter.getSourceTopic().equals(record.topic())
                        && letter.getSourcePartition() == record.partition()
                        && letter.getSourceOffset() == record.offset());
    }
}
