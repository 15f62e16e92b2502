package org.spillway.admin.rebuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Map;
import org.apache.avro.generic.GenericContainer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.installation.ConsumerGroups;
import org.spillway.admin.installation.Installation;
import org.spillway.topology.wire.Topic;

/** Writes derived state in transactions. A new one first undoes whatever an earlier one left open. */
final class TransactionalWriter implements AutoCloseable {
    /** The most that a broker allows by default. */
    private static final Duration LONGEST = Duration.ofMinutes(15);

    private final Installation installation;
    private final String group;
    private final KafkaProducer<byte[], byte[]> producer;
    private boolean open;

    TransactionalWriter(Installation installation) {
        this.installation = installation;
        group = new ConsumerGroups(installation).processor();
        producer = installation.producer(Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                group + "-rebuild",
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                (int) LONGEST.toMillis()));
        try {
            producer.initTransactions();
        } catch (KafkaException e) {
            close();
            throw e;
        }
    }

    void put(Topic topic, @Nullable String key, GenericContainer value) {
        send(
                installation.codec().name(topic),
                null,
                key == null ? null : key.getBytes(UTF_8),
                installation.codec().encode(topic, value));
    }

    void putResult(Topic topic, String key, Record result) {
        put(topic, key, installation.codec().toAvro(topic, result));
    }

    void remove(Topic topic, int partition, String key) {
        send(installation.codec().name(topic), partition, key.getBytes(UTF_8), null);
    }

    /** If Kafka does not take it, the commit fails. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void send(String topic, @Nullable Integer partition, byte @Nullable [] key, byte @Nullable [] value) {
        begin();
        producer.send(new ProducerRecord<>(topic, partition, key, value));
    }

    /** Sets where the stream goes on. */
    void resumeAt(TopicPartition partition, long offset) {
        begin();
        try (KafkaConsumer<byte[], byte[]> member =
                installation.cluster().consumer(Map.of(ConsumerConfig.GROUP_ID_CONFIG, group))) {
            producer.sendOffsetsToTransaction(Map.of(partition, new OffsetAndMetadata(offset)), member.groupMetadata());
        }
    }

    private void begin() {
        if (!open) {
            producer.beginTransaction();
            open = true;
        }
    }

    void commit() {
        producer.commitTransaction();
        open = false;
    }

    /** Aborts a transaction that is open. */
    @Override
    public void close() {
        producer.close(Duration.ofSeconds(10));
    }
}
