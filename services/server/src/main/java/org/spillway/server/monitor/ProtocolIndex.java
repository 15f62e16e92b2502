package org.spillway.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spillway.avro.ProtocolVersion;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.TopicFollower;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.status.TrialStatus;

/** The protocol in force for each trial, and whether it is locked, which is all that the intake needs of the results. */
public final class ProtocolIndex implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final TopicCodec codec;

    /** Unparsed, since text is the smaller. */
    private final Map<String, ProtocolVersion> versions = new ConcurrentHashMap<>();

    private final Map<String, ZoneId> zones = new ConcurrentHashMap<>();
    private final Set<String> locked = ConcurrentHashMap.newKeySet();
    private final TopicFollower follower;

    public ProtocolIndex(KafkaCluster cluster) {
        codec = cluster.codec();
        follower = new TopicFollower(cluster, List.of(Topic.TRIALS, Topic.STATUSES), this::read);
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        String trial = new String(record.key(), UTF_8);
        if (codec.topic(record.topic()) == Topic.STATUSES) {
            if (codec.decodeResult(Topic.STATUSES, record.value(), TrialStatus.class)
                    .locked()) {
                locked.add(trial);
            } else {
                locked.remove(trial);
            }
            return;
        }
        ProtocolVersion version = codec.format().decode(record.value(), ProtocolVersion.class);
        zones.put(trial, ProtocolReader.readAccepted(version.getText()).timezone());
        versions.put(trial, version);
    }

    /** Asks Kafka, so that an amendment made through any instance counts at once. */
    public Optional<ProtocolInForce> current(String trial) {
        follower.catchUp(Deadline.in(PATIENCE));
        return Optional.ofNullable(versions.get(trial))
                .map(version -> new ProtocolInForce(
                        ProtocolReader.readAccepted(version.getText()),
                        version.getVersion(),
                        version.getLedgerPartition()));
    }

    /** As of the last question to Kafka, or later. */
    public boolean wasLocked(String trial) {
        return locked.contains(trial);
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
