package org.spillway.benchmarks.faults;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.EventValidator;

/** The events and protocols that Kafka holds on the input topics and in the ledger, and the number of dead letters. */
record StoredMessages(List<Message> input, List<Message> ledger, int deadLetters) {
    private static final List<Topic> INPUTS =
            List.of(Topic.ENROLLMENTS, Topic.NOMINATIONS, Topic.ASSIGNMENTS, Topic.OUTCOMES, Topic.PROTOCOLS);

    static StoredMessages read(KafkaObserver kafka) {
        TopicCodec codec = kafka.codec();
        List<Message> input = new ArrayList<>();
        List<Message> ledger = new ArrayList<>();
        try {
            for (Topic topic : INPUTS) {
                for (ConsumerRecord<byte[], byte[]> record : kafka.read(codec.name(topic))) {
                    input.add(Message.read(
                            topic,
                            codec.format().decode(record.value(), record.headers()),
                            () -> 0,
                            EventValidator.NEW_INPUT));
                }
            }
            for (ConsumerRecord<byte[], byte[]> record : kafka.read(codec.name(Topic.LEDGER))) {
                ledger.add(LedgerMessage.decode(codec, record.key(), record.value(), record.headers())
                        .message());
            }
        } catch (UnreadableRecordException e) {
            throw new ViolationException("a stored record cannot be read: " + e.getMessage());
        }
        ledger.removeIf(message -> !INPUTS.contains(message.topic()));
        return new StoredMessages(
                input, ledger, kafka.read(codec.name(Topic.DEAD_LETTERS)).size());
    }
}
