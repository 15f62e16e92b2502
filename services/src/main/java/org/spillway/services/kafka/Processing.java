package org.spillway.services.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.rocksdb.NativeLibraryLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.services.embedded.DataFolder;
import org.spillway.services.embedded.StartupException;
import org.spillway.topology.StreamSettings;
import org.spillway.topology.TrialTopology;
import org.spillway.topology.wire.Wire;

/** The topology, running. */
public final class Processing implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Processing.class);

    /** So that a fault which recurs at once does not spin. */
    private static final Duration PAUSE_AFTER_FAULT = Duration.ofSeconds(1);

    private static final Duration BEFORE_PROBING = Duration.ofSeconds(1);

    private final Cluster cluster;
    private final KafkaStreams streams;

    public Processing(Cluster cluster, DataFolder folder, MeterRegistry meters) {
        unpackRocksDb(folder.tmp());
        this.cluster = cluster;
        Wire wire = cluster.wire();
        streams = new KafkaStreams(
                TrialTopology.build(wire, meters),
                StreamSettings.of(wire, cluster.connection(), folder.streams(), folder.instanceId()));
        streams.setUncaughtExceptionHandler(fault -> {
            LOG.warn("A stream thread failed, and a new one goes on from the last commit");
            meters.counter("spillway.stream.faults").increment();
            LockSupport.parkNanos(PAUSE_AFTER_FAULT.toNanos());
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        });
        streams.start();
    }

    /** Left to itself, RocksDB leaves a copy of its library in the system's temporary folder at every crash. */
    private static void unpackRocksDb(Path dir) {
        try {
            NativeLibraryLoader.getInstance().loadLibrary(dir.toString());
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new StartupException("Cannot load RocksDB from " + dir + ": " + e.getMessage(), e);
        }
    }

    /** False while it starts, restores its state or rebalances. */
    public boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /**
     * Waits until all input before these offsets is in the ledger or in dead letters. The topology commits its place in
     * the same transaction as those writes, so its committed offsets tell, whichever instance did the work.
     */
    public void awaitLedgered(Map<TopicPartition, Long> ends, Deadline deadline) {
        Map<TopicPartition, Long> awaited = new HashMap<>(ends);
        Deadline probe = Deadline.in(BEFORE_PROBING);
        deadline.await(
                () -> {
                    Map<TopicPartition, Long> reached = committed(deadline);
                    awaited.entrySet().removeIf(end -> reached.getOrDefault(end.getKey(), 0L) >= end.getValue());
                    if (!awaited.isEmpty() && probe.hasPassed()) {
                        dropEmptyTails(awaited, reached);
                    }
                    return awaited.isEmpty();
                },
                "the events already sent to be read");
    }

    private Map<TopicPartition, Long> committed(Deadline deadline) {
        String group = StreamSettings.applicationId(cluster.wire());
        Map<TopicPartition, OffsetAndMetadata> offsets = deadline.await(
                cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(), "Kafka");
        Map<TopicPartition, Long> reached = new HashMap<>();
        offsets.forEach((partition, place) -> reached.put(partition, place == null ? 0 : place.offset()));
        return reached;
    }

    /** A producer's aborted transaction leaves offsets with no record in them, which the topology may never commit. */
    private void dropEmptyTails(Map<TopicPartition, Long> awaited, Map<TopicPartition, Long> reached) {
        try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
            consumer.assign(List.copyOf(awaited.keySet()));
            awaited.keySet().forEach(partition -> consumer.seek(partition, reached.getOrDefault(partition, 0L)));
            ConsumerRecords<byte[], byte[]> found = consumer.poll(BEFORE_PROBING);
            awaited.entrySet()
                    .removeIf(end -> found.records(end.getKey()).isEmpty()
                            && consumer.position(end.getKey(), BEFORE_PROBING) >= end.getValue());
        } catch (KafkaException e) {
            throw new UnavailableException("Kafka is away.", e);
        }
    }

    @Override
    public void close() {
        if (!streams.close(Duration.ofSeconds(20))) {
            LOG.warn("The stream did not stop in time. The next start restores its state from Kafka.");
        }
    }
}
