package org.spillway.topology;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.spillway.schemas.MemoryRegistry;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** The real topology, with no broker. */
final class TopologyDriver implements AutoCloseable {
    final TopicCodec codec = new TopicCodec("spillway", new MemoryRegistry());
    private final TopologyTestDriver driver;
    private Instant now = Instant.parse("2026-06-01T00:00:00Z");

    /** Each refit is made at once. */
    TopologyDriver(Path dir) {
        this(dir, Runnable::run);
    }

    TopologyDriver(Path dir, Executor refits) {
        Properties settings = StreamSettings.of(codec, Map.of("bootstrap.servers", "127.0.0.1:1"), dir, "test");
        driver = new TopologyTestDriver(
                TrialTopology.build(
                        codec,
                        new StreamParts(
                                () -> new MockConsumer<>("earliest"),
                                (trial, partition, from, to, reader) -> {},
                                refits,
                                0,
                                new SimpleMeterRegistry(),
                                Clock.systemUTC())),
                settings,
                now);
    }

    void send(Message message) {
        send(message.topic(), "untrusted key", codec.encode(message.topic(), message.toAvro()));
    }

    void send(Topic topic, String key, byte[] value) {
        send(topic, key, value, now);
    }

    void send(Topic topic, String key, byte[] value, Instant stamp) {
        driver.createInputTopic(codec.name(topic), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value, stamp);
    }

    void pass(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    /** Lets enough turns go by for any rebuild and refit. */
    void rest() {
        IntStream.range(0, 40).forEach(turn -> pass(Duration.ofMillis(100)));
    }

    /** The records since the last reading. */
    List<TestRecord<String, byte[]>> read(Topic topic) {
        return driver.createOutputTopic(codec.name(topic), new StringDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    <T> List<T> results(Topic topic, Class<T> type) {
        return read(topic).stream()
                .map(record -> codec.decodeResult(topic, record.value(), type))
                .toList();
    }

    <T extends SpecificRecord> List<T> records(Topic topic, Class<T> type) {
        return read(topic).stream()
                .map(record -> codec.format().decode(record.value(), type))
                .toList();
    }

    /** The last report of each trial since the last reading. */
    Map<String, Report> latest(View view) {
        Map<String, Report> latest = new HashMap<>();
        results(Topic.of(view), view.type()).forEach(report -> latest.put(report.trial(), report));
        return latest;
    }

    @Override
    public void close() {
        driver.close();
    }
}
