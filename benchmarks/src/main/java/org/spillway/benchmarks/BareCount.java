package org.spillway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.schemas.RegistryClient;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.server.startup.ServerSettings;
import org.spillway.topology.StreamSettings;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.EventType;

/**
 * The yardstick: an exactly-once Kafka Streams application that decodes each event, repartitions it, and counts. It has
 * Spillway's own settings, and input topics of its own.
 */
final class BareCount implements AutoCloseable {
    /** What is counted. A count by trial stays in Kafka Streams' cache; one by person needs its store. */
    enum By {
        TRIAL,
        PERSON
    }

    private final By by;
    private final TopicCodec codec;
    private final KafkaStreams streams;
    private final KafkaConsumer<byte[], byte[]> results;
    private final Map<String, Long> counts = new HashMap<>();

    private long counted;

    BareCount(ServerSettings.External kafka, Path dir, By by) {
        this.by = by;
        String output = "bare-" + by + ".counts";
        codec = new TopicCodec("bare-" + by, new RegistryClient(kafka.registry()));
        List<String> inputs =
                Stream.of(EventType.values()).map(Topic::of).map(codec::name).toList();
        try (Admin admin = Admin.create(kafka.connection());
                KafkaCluster cluster = new KafkaCluster(kafka.connection(), codec)) {
            List<NewTopic> topics = Stream.concat(inputs.stream(), Stream.of(output))
                    .map(name -> new NewTopic(name, ServerSettings.EMBEDDED_PARTITIONS, (short) 1))
                    .toList();
            Deadline.in(Duration.ofMinutes(1)).await(admin.createTopics(topics).all(), "Kafka");
            results = cluster.consumer(Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 100_000));
        }
        results.assign(IntStream.range(0, ServerSettings.EMBEDDED_PARTITIONS)
                .mapToObj(partition -> new TopicPartition(output, partition))
                .toList());
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(inputs, Consumed.with(Serdes.String(), Serdes.ByteArray()))
                .groupBy((key, value) -> keyOf(value), Grouped.with("by-key", Serdes.String(), Serdes.ByteArray()))
                .count(Named.as("count"), Materialized.as("counts"))
                .toStream()
                .to(output, Produced.with(Serdes.String(), Serdes.Long()));
        streams = new KafkaStreams(builder.build(), StreamSettings.of(codec, kafka.connection(), dir, "bare"));
        streams.start();
        Deadline.in(Duration.ofMinutes(2)).await(() -> streams.state() == KafkaStreams.State.RUNNING, "the stream");
    }

    private String keyOf(byte[] value) {
        try {
            GenericRecord event = codec.format().decode(value, new RecordHeaders());
            String trial = event.get("trial_id").toString();
            return by == By.TRIAL
                    ? trial
                    : trial + "/" + event.get(event.hasField("alter_id") ? "alter_id" : "participant_id");
        } catch (UnreadableRecordException e) {
            throw new StreamsException(e);
        }
    }

    TopicCodec codec() {
        return codec;
    }

    /** The events in all the counts committed so far. */
    long counted() {
        for (ConsumerRecord<byte[], byte[]> record : results.poll(Duration.ofMillis(5))) {
            long count = ByteBuffer.wrap(record.value()).getLong();
            Long before = counts.put(new String(record.key(), UTF_8), count);
            counted += count - (before == null ? 0 : before);
        }
        return counted;
    }

    @Override
    public void close() {
        results.close();
        streams.close();
    }
}
