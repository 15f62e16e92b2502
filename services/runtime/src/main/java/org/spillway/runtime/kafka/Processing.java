package org.spillway.runtime.kafka;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.disk.DataFolder;
import org.spillway.runtime.disk.Disk;
import org.spillway.topology.StreamSettings;
import org.spillway.topology.TrialTopology;
import org.spillway.topology.wire.NewerFormatException;
import org.spillway.topology.wire.Wire;

/** The topology, running. */
public final class Processing implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Processing.class);

    /** So that a fault which recurs at once does not spin. */
    private static final Duration PAUSE_AFTER_FAULT = Duration.ofSeconds(1);

    private final StreamVitals vitals = new StreamVitals(System::nanoTime);
    private final KafkaStreams streams;

    public Processing(Cluster cluster, DataFolder folder, MeterRegistry meters) {
        this(cluster, folder, Map.of(), meters);
    }

    /** With further settings of Kafka Streams, which take the place of any in the cluster's connection. */
    public Processing(Cluster cluster, DataFolder folder, Map<String, Object> further, MeterRegistry meters) {
        Disk.loadRocksDb(folder.tmp());
        Map<String, Object> settings = new HashMap<>(cluster.connection());
        settings.putAll(further);
        Wire wire = cluster.wire();
        folder.keepStateOf(StreamSettings.applicationId(wire), new StateTopics(cluster).identity());
        streams = new KafkaStreams(
                TrialTopology.build(wire, meters),
                StreamSettings.of(wire, settings, folder.streams(), folder.instanceId()));
        Counter faults = meters.counter("spillway.stream.faults");
        streams.setStateListener((next, previous) -> vitals.entered(next));
        streams.setUncaughtExceptionHandler(fault -> {
            if (ExceptionUtils.getRootCause(fault) instanceof NewerFormatException newer) {
                vitals.refused(String.valueOf(newer.getMessage()));
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
            LOG.warn("A stream thread failed, and a new one goes on from the last commit");
            faults.increment();
            vitals.faulted();
            LockSupport.parkNanos(PAUSE_AFTER_FAULT.toNanos());
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        });
        StateLoading.watch(streams, vitals, meters);
        streams.start();
    }

    /** Why it is not processing, or null if it is, or is only in a brief rebalance. */
    public @Nullable String obstacle() {
        return vitals.obstacle();
    }

    /** Why it will not go on without a restart or a repair, or null. */
    public @Nullable String death() {
        return vitals.death();
    }

    @Override
    public void close() {
        if (!streams.close(Duration.ofSeconds(20))) {
            LOG.warn("The stream did not stop in time. The next start restores its state from Kafka.");
        }
    }
}
