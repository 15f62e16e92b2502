package org.spillway.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spillway.avro.ProtocolVersion;
import org.spillway.runtime.kafka.Cluster;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.Follower;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.protocol.ProtocolReader;

/** The protocol in force for each trial, which is all that the intake needs of the results. */
public final class Protocols implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Wire wire;

    /** Unparsed, since text is the smaller. */
    private final Map<String, ProtocolVersion> versions = new ConcurrentHashMap<>();

    private final Map<String, ZoneId> zones = new ConcurrentHashMap<>();
    private final Follower follower;

    public Protocols(Cluster cluster) {
        wire = cluster.wire();
        follower = new Follower(cluster, List.of(Topic.TRIALS), this::read);
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        String trial = new String(record.key(), UTF_8);
        ProtocolVersion version = wire.format().decode(record.value(), ProtocolVersion.class);
        zones.put(trial, ProtocolReader.read(version.getText(), trial).timezone());
        versions.put(trial, version);
    }

    /** Asks Kafka, so that an amendment made through any instance counts at once. */
    public Optional<Amended> current(String trial) {
        follower.catchUp(Deadline.in(PATIENCE));
        return Optional.ofNullable(versions.get(trial))
                .map(version -> new Amended(
                        ProtocolReader.read(version.getText(), trial),
                        version.getVersion(),
                        version.getLedgerPartition()));
    }

    /** In which the trial's times without a zone are read. It asks Kafka too. */
    public ZoneId zone(String trial) {
        follower.catchUp(Deadline.in(PATIENCE));
        return zones.getOrDefault(trial, ZoneOffset.UTC);
    }

    @Override
    public void close() {
        follower.close();
    }
}
