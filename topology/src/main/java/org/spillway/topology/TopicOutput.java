package org.spillway.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericContainer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.Spelling;

/** A processor's way to its output topics. Nothing of the input record, such as its headers or time, goes along. */
final class TopicOutput {
    private final ProcessorContext<String, byte[]> context;
    private final TopicCodec codec;
    private final Map<Topic, String> sinks = new EnumMap<>(Topic.class);

    TopicOutput(ProcessorContext<String, byte[]> context, TopicCodec codec, String processor) {
        this.context = context;
        this.codec = codec;
        Stream.of(Topic.values()).forEach(topic -> sinks.put(topic, sink(processor, topic)));
    }

    /** The ledger partition of the task. */
    int partition() {
        return context.taskId().partition();
    }

    static String sink(String processor, Topic topic) {
        return processor + "-to-" + Spelling.of(topic);
    }

    /** By the wall clock. */
    Instant now() {
        return Instant.ofEpochMilli(context.currentSystemTimeMs());
    }

    void send(Topic topic, @Nullable String key, GenericContainer record) {
        sendBytes(topic, key, codec.encode(topic, record));
    }

    /** For closed topics alone. The header says what the ledger held when the result was published. */
    void sendWithChain(Topic topic, String key, GenericContainer record, LedgerChain chain) {
        Record<String, byte[]> out = new Record<>(key, codec.encode(topic, record), context.currentSystemTimeMs());
        if (!chain.isEmpty()) {
            out.headers().add(LedgerChain.HEADER, chain.text().getBytes(UTF_8));
        }
        context.forward(out, sinks.get(topic));
    }

    void sendResult(Topic topic, String key, java.lang.Record result) {
        sendBytes(topic, key, codec.encodeResult(topic, result));
    }

    GenericContainer toAvro(Topic topic, java.lang.Record result) {
        return codec.toAvro(topic, result);
    }

    void sendBytes(Topic topic, @Nullable String key, byte @Nullable [] value) {
        context.forward(new Record<>(key, value, context.currentSystemTimeMs()), sinks.get(topic));
    }
}
