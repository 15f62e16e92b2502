package org.spillway.runtime.kafka;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.disk.DataFolder;
import org.spillway.runtime.disk.LocalStores;
import org.spillway.runtime.disk.TemporaryDatabase;
import org.spillway.topology.StreamParts;
import org.spillway.topology.StreamSettings;
import org.spillway.topology.TrialTopology;
import org.spillway.topology.wire.StoredDataException;
import org.spillway.topology.wire.TopicCodec;

/** The topology, running. */
public final class StreamRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamRunner.class);

    /** So that a fault which recurs at once does not spin. */
    private static final Duration PAUSE_AFTER_FAULT = Duration.ofSeconds(1);

    private final StreamHealth health = new StreamHealth(System::nanoTime);
    private final KafkaStreams streams;
    private final LocalStores stores;
    private final String threadPrefix;

    /** The further settings of Kafka Streams take the place of any in the cluster's connection. */
    public StreamRunner(
            KafkaCluster cluster,
            DataFolder folder,
            Map<String, Object> further,
            long lastStamp,
            MeterRegistry meters) {
        TemporaryDatabase.loadRocksDb(folder.tmp());
        Map<String, Object> settings = new HashMap<>(cluster.connection());
        settings.putAll(further);
        TopicCodec codec = cluster.codec();
        stores = folder.stores(StreamSettings.applicationId(codec));
        threadPrefix = StreamSettings.applicationId(codec) + "-";
        stores.open(new StateTopics(cluster).identity());
        streams = new KafkaStreams(
                TrialTopology.build(
                        codec, new StreamParts(cluster::consumer, new LedgerReader(cluster)::read, lastStamp, meters)),
                StreamSettings.of(codec, settings, folder.streams(), folder.instanceId()));
        Counter faults = meters.counter("spillway.stream.faults");
        streams.setStateListener((next, previous) -> health.entered(next));
        streams.setUncaughtExceptionHandler(fault -> {
            if (ExceptionUtils.getRootCause(fault) instanceof StoredDataException unreadable) {
                health.refused(String.valueOf(unreadable.getMessage()));
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
            if (ExceptionUtils.getRootCause(fault) instanceof InvalidTimestampException) {
                LOG.error("Kafka refuses what is written, since this machine's clock is far from the brokers'."
                        + " Nothing is lost, and the work goes on once the clock is right.");
            }
            LOG.warn("A stream thread failed, and a new one goes on from the last commit");
            faults.increment();
            health.faulted();
            LockSupport.parkNanos(PAUSE_AFTER_FAULT.toNanos());
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        });
        RestoreListener.watch(streams, health, meters);
        streams.start();
    }

    /** Why it is not processing, or null if it is, or is only in a brief rebalance. */
    public @Nullable String obstacle() {
        return health.obstacle();
    }

    /** Why it will not go on without a restart or a repair, or null. */
    public @Nullable String death() {
        return health.death();
    }

    @Override
    public void close() {
        if (streams.close(Duration.ofSeconds(20))) {
            stores.close();
            return;
        }
        LOG.warn("The stream did not stop in time. The next start restores its state from Kafka.");
        // A thread that waits by a clock that has been put back would keep the lock on the stores.
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith(threadPrefix))
                .filter(thread -> thread.getName().matches(".*-(StreamThread|StateUpdater)-\\d+"))
                .forEach(Thread::interrupt);
        streams.close(Duration.ofSeconds(20));
    }
}
