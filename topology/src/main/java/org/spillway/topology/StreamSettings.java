package org.spillway.topology;

import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.spillway.topology.state.BoundedRocksDb;
import org.spillway.topology.wire.TopicCodec;

/** The settings of Kafka Streams. Users may tune some. The guarantees rest on the others, which they may not. */
public final class StreamSettings {
    private StreamSettings() {}

    /** Also the name of the consumer group, and the start of the changelog topics' names. */
    public static String applicationId(TopicCodec codec) {
        return codec.prefix() + ".processor";
    }

    /**
     * All the settings.
     *
     * @param kafka how to reach Kafka, and anything that the user has tuned
     * @param instance the same at every start, so that after a crash no one waits for the old process to time out
     */
    public static Properties of(TopicCodec codec, Map<String, Object> kafka, Path stateDir, String instance) {
        Properties settings = new Properties();
        // An event waits for two commits on its way to a report.
        settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 50);
        settings.put(StreamsConfig.POLL_MS_CONFIG, 25);
        // The order of arrival does not matter, so no partition waits for another.
        settings.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class);

        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), instance);
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 15_000);
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 1000);
        // A partition that has just been resumed waits for the fetch in flight, which is this long on a quiet topic.
        settings.put(StreamsConfig.consumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 100);
        // Large batches, but not compressed: some outside clients, such as kafkajs, cannot read the fast codecs.
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 256 << 10);
        settings.put(StreamsConfig.topicPrefix("segment.bytes"), 32 << 20);
        settings.putAll(kafka);

        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, applicationId(codec));
        settings.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.ENSURE_EXPLICIT_INTERNAL_RESOURCE_NAMING_CONFIG, true);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.ACKS_CONFIG), "all");
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), TopicCodec.LARGEST_RESULT);
        return settings;
    }
}
