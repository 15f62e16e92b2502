package org.spillway.benchmarks.faults;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.spillway.schemas.RegistryClient;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.topology.wire.TopicCodec;

/** The cluster and its registry, as an outside client sees them. */
record KafkaObserver(String servers, URI registry) {
    /** A new one, whose registry client remembers nothing. */
    TopicCodec codec() {
        return new TopicCodec(TopicCodec.DEFAULT_PREFIX, new RegistryClient(registry));
    }

    Map<String, Object> connection() {
        return Map.of(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, servers);
    }

    boolean registryAnswers() {
        try {
            new RegistryClient(registry).schema(1);
            return true;
        } catch (RegistryUnavailableException e) {
            return false;
        }
    }

    /** True if so many brokers are up, and no replica is behind. */
    boolean isInStep(int brokers) {
        Map<String, Object> settings = new HashMap<>(connection());
        settings.put(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, 5000);
        settings.put(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, 5000);
        try (Admin admin = Admin.create(settings)) {
            Set<String> topics = admin.listTopics(new ListTopicsOptions().listInternal(true))
                    .names()
                    .get();
            // Each answers for itself, because the others take some seconds to miss one that was killed.
            admin.describeLogDirs(IntStream.range(0, brokers).boxed().toList())
                    .allDescriptions()
                    .get();
            return admin.describeCluster().nodes().get().size() == brokers
                    && admin.describeTopics(topics).allTopicNames().get().values().stream()
                            .flatMap(topic -> topic.partitions().stream())
                            .allMatch(partition -> partition.isr().size()
                                    == partition.replicas().size());
        } catch (ExecutionException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ViolationException("interrupted");
        }
    }

    /** Every committed record of a topic, in the order of each partition. */
    List<ConsumerRecord<byte[], byte[]>> read(String topic) {
        Map<String, Object> settings = new HashMap<>(connection());
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            Waiting.until("the end of " + topic, () -> {
                ConsumerRecords<byte[], byte[]> batch;
                do {
                    batch = consumer.poll(Duration.ofMillis(200));
                    // A mend fills the offsets that have no record.
                    batch.forEach(record -> {
                        if (record.value() != null) {
                            records.add(record);
                        }
                    });
                } while (!batch.isEmpty());
                return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
            });
        }
        return records;
    }
}
