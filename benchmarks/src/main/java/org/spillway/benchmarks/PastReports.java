package org.spillway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.spillway.cli.client.TrialClient;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.schemas.RegistryClient;
import org.spillway.server.startup.Server;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.topology.wire.HistoryKey;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/**
 * A trial with 10,000 reports in each view, written straight to the topics: 100 stages of it, each 100 times. Its history
 * has as many as the stream would keep at most.
 */
final class PastReports implements AutoCloseable {
    static final String TRIAL = "long";

    private static final int STAGES = 100;
    private static final int REPEATS = 100;

    private final TopicCodec codec;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Report latest;
    private long offset;

    PastReports(Server server) {
        codec = new TopicCodec(
                TopicCodec.DEFAULT_PREFIX, new RegistryClient(server.kafka().registry()));
        producer = new KafkaProducer<>(
                Map.of(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, server.kafka().bootstrapServers()),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        Simulation simulation = Trials.sixSubgroups(TRIAL, 1000);
        List<Event> events = new ArrayList<>();
        simulation.forEach(events::add);
        TrialClient client = new TrialClient(server.uri(), server.token());
        client.putProtocol(simulation.protocol());
        for (int stage = 1; stage <= STAGES; stage++) {
            Reports reports = BatchReports.of(simulation.protocol(), events.subList(0, events.size() * stage / STAGES));
            Report open = reports.open();
            Report closed = reports.closed();
            for (int i = 0; i < REPEATS; i++) {
                offset++;
                write(View.OPEN, open);
                write(View.CLOSED, closed);
            }
        }
        latest = BatchReports.of(simulation.protocol(), events).closed();
        for (View view : View.values()) {
            Deadline.in(Duration.ofMinutes(2))
                    .await(
                            () -> Objects.equals(
                                    client.report(TRIAL, view, false).asOf().offset(), offset),
                            "the past to be read");
        }
    }

    long written() {
        return offset;
    }

    /** Adds a closed report, whose ledger offset is one more than the last. */
    void add() {
        offset++;
        write(View.CLOSED, latest);
        producer.flush();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The caller waits for the report to arrive.
    private void write(View view, Report report) {
        ObjectNode tree = Json.read(Json.compact(report), ObjectNode.class);
        tree.withObjectProperty("as_of")
                .put("offset", offset)
                .put("time", Instant.now().toString());
        Topic topic = Topic.of(view);
        byte[] value = codec.encodeResult(topic, (Record) Json.read(tree.toString(), view.type()));
        producer.send(new ProducerRecord<>(codec.name(topic), TRIAL.getBytes(UTF_8), value));
        if (offset % (STAGES * REPEATS / HistoryKey.MOST) == 0) {
            byte[] key = new HistoryKey(TRIAL, offset).text().getBytes(UTF_8);
            producer.send(new ProducerRecord<>(codec.name(Topic.history(view)), key, value));
        }
    }

    @Override
    public void close() {
        producer.close();
    }
}
