package org.spillway.topology;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.spillway.topology.state.BeforeCommit;
import org.spillway.topology.state.TrialStores;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;

/** The topology. Every node is named, so that a later release finds the state that this one stored. */
public final class TrialTopology {
    private static final String INPUTS = "inputs";
    private static final String CHECK = "check";
    private static final String LEDGER = "ledger";
    private static final String FOLD = "fold";

    private static final List<Topic> CHECKED = List.of(Topic.LEDGER, Topic.DEAD_LETTERS);

    /** The default would stop the stream at a record with no timestamp. */
    private static final TimestampExtractor ANY_TIME = (record, previous) -> Math.max(0, record.timestamp());

    private TrialTopology() {}

    public static Topology build(Wire wire, MeterRegistry meters) {
        Topology topology = new Topology();
        ByteArrayDeserializer bytes = new ByteArrayDeserializer();
        String[] inputs = Topic.inputs().stream().map(wire::name).toArray(String[]::new);
        topology.addSource(AutoOffsetReset.earliest(), INPUTS, ANY_TIME, bytes, bytes, inputs);
        topology.addProcessor(CHECK, () -> new CheckProcessor(wire, meters), INPUTS);
        CHECKED.forEach(topic -> sink(topology, wire, CHECK, topic));

        topology.addSource(AutoOffsetReset.earliest(), LEDGER, ANY_TIME, bytes, bytes, wire.name(Topic.LEDGER));
        topology.addProcessor(FOLD, () -> new FoldProcessor(wire, meters), LEDGER);
        TrialStores.builders().forEach(store -> topology.addStateStore(store, FOLD));
        topology.addStateStore(BeforeCommit.builder(), FOLD);
        Topic.results().forEach(topic -> sink(topology, wire, FOLD, topic));
        sink(topology, wire, FOLD, Topic.AUDIT);
        return topology;
    }

    static Outlet checkOutlet(ProcessorContext<String, byte[]> context, Wire wire) {
        return new Outlet(context, wire, CHECK);
    }

    static Outlet foldOutlet(ProcessorContext<String, byte[]> context, Wire wire) {
        return new Outlet(context, wire, FOLD);
    }

    private static void sink(Topology topology, Wire wire, String parent, Topic topic) {
        topology.addSink(
                Outlet.sink(parent, topic),
                wire.name(topic),
                new StringSerializer(),
                new ByteArraySerializer(),
                parent);
    }
}
