package org.spillway.topology;

import java.time.Clock;
import java.util.List;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.spillway.topology.state.BeforeCommitHook;
import org.spillway.topology.state.TrialStores;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/** The topology. Every node is named, so that a later release finds the state that this one stored. */
public final class TrialTopology {
    private static final String INPUTS = "inputs";
    private static final String CHECK = "check";
    private static final String LEDGER = "ledger";
    private static final String FOLD = "fold";

    private static final List<Topic> CHECKED = List.of(Topic.LEDGER, Topic.DEAD_LETTERS);

    private TrialTopology() {}

    /**
     * The default would stop the stream at a record with no timestamp. And what a record leads to takes its timestamp, which
     * Kafka refuses if it is from a clock that ran far ahead.
     */
    private static TimestampExtractor anyTime(Clock clock) {
        return (record, previous) -> Math.max(0, Math.min(record.timestamp(), clock.millis()));
    }

    public static Topology build(TopicCodec codec, StreamParts parts) {
        Topology topology = new Topology();
        ByteArrayDeserializer bytes = new ByteArrayDeserializer();
        TimestampExtractor time = anyTime(parts.clock());
        String[] inputs = Topic.inputs().stream().map(codec::name).toArray(String[]::new);
        topology.addSource(AutoOffsetReset.earliest(), INPUTS, time, bytes, bytes, inputs);
        topology.addProcessor(CHECK, () -> new CheckProcessor(codec, parts), INPUTS);
        CHECKED.forEach(topic -> sink(topology, codec, CHECK, topic));

        topology.addSource(AutoOffsetReset.earliest(), LEDGER, time, bytes, bytes, codec.name(Topic.LEDGER));
        topology.addProcessor(FOLD, () -> new FoldProcessor(codec, parts), LEDGER);
        TrialStores.builders().forEach(store -> topology.addStateStore(store, FOLD));
        topology.addStateStore(BeforeCommitHook.builder(), FOLD);
        Topic.results().forEach(topic -> sink(topology, codec, FOLD, topic));
        sink(topology, codec, FOLD, Topic.AUDIT);
        // A randomization becomes an ordinary assignment, which takes the way of all input.
        sink(topology, codec, FOLD, Topic.ASSIGNMENTS);
        return topology;
    }

    static TopicOutput checkOutput(ProcessorContext<String, byte[]> context, TopicCodec codec) {
        return new TopicOutput(context, codec, CHECK);
    }

    static TopicOutput foldOutput(ProcessorContext<String, byte[]> context, TopicCodec codec) {
        return new TopicOutput(context, codec, FOLD);
    }

    private static void sink(Topology topology, TopicCodec codec, String parent, Topic topic) {
        topology.addSink(
                TopicOutput.sink(parent, topic),
                codec.name(topic),
                new StringSerializer(),
                new ByteArraySerializer(),
                parent);
    }
}
