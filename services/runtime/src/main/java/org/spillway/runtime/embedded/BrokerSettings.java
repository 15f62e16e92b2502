package org.spillway.runtime.embedded;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.spillway.runtime.ListenPorts;

/** The settings of a broker that is its own controller, has no replicas, and shares a small machine. */
final class BrokerSettings {
    static final int NODE_ID = 1;
    private static final String CONTROLLER_LISTENER = "CONTROLLER";
    private static final int MIB = 1 << 20;

    private BrokerSettings() {}

    static Properties of(Path dir, int port, int controllerPort) {
        String clients = "PLAINTEXT://" + ListenPorts.HOST + ":" + port;
        String controller = ListenPorts.HOST + ":" + controllerPort;
        Map<String, Object> settings = new HashMap<>();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", NODE_ID);
        // A fixed list of voters is not written to disk, so the ports may change between starts.
        settings.put("controller.quorum.voters", NODE_ID + "@" + controller);
        settings.put("controller.listener.names", CONTROLLER_LISTENER);
        settings.put("listeners", clients + "," + CONTROLLER_LISTENER + "://" + controller);
        settings.put("advertised.listeners", clients);
        settings.put("log.dirs", dir);
        settings.put("auto.create.topics.enable", false);
        alone(settings);
        durable(settings);
        small(settings);
        prompt(settings);
        Properties properties = new Properties();
        settings.forEach((name, value) -> properties.setProperty(name, value.toString()));
        return properties;
    }

    private static void alone(Map<String, Object> settings) {
        for (String topic : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            settings.put(topic + ".replication.factor", 1);
            settings.put(topic + ".num.partitions", 1);
        }
        settings.put("transaction.state.log.min.isr", 1);
        settings.put("share.coordinator.state.topic.min.isr", 1);
    }

    private static void durable(Map<String, Object> settings) {
        // Every topic is synced before a write is acknowledged. A transaction spans data, changelogs, offsets and the
        // transaction log, and a power cut that kept only some of them would repeat events, lose state, or leave a
        // transaction open for ever.
        settings.put("log.flush.interval.messages", 1);
        settings.put("log.retention.ms", -1);
        // A mend or a restore must be able to write what was stamped while the clock ran ahead.
        settings.put("log.message.timestamp.after.max.ms", Long.MAX_VALUE);
        // By default a group that is away for a week loses its place, and would read its input again.
        settings.put("offsets.retention.minutes", Integer.MAX_VALUE);
        // Kafka takes a partition with no leader for a deleted one, and ends a transaction without marking it there. So
        // a running broker must never lose its partitions, whether it has stalled or is shutting down.
        settings.put("broker.session.timeout.ms", Integer.MAX_VALUE);
        settings.put("controlled.shutdown.enable", false);
    }

    private static void small(Map<String, Object> settings) {
        settings.put("log.cleaner.dedupe.buffer.size", 16 * MIB);
        settings.put("num.network.threads", 2);
        settings.put("num.io.threads", 4);
        settings.put("background.threads", 2);
        settings.put("group.coordinator.threads", 1);
        settings.put("metric.reporters", "");
        // An idle controller would otherwise write to the disk twice a second.
        settings.put("metadata.max.idle.interval.ms", 0);
    }

    private static void prompt(Map<String, Object> settings) {
        settings.put("group.initial.rebalance.delay.ms", 0);
        settings.put("controller.quorum.append.linger.ms", 1);
        // A write may arrive while the last transaction is still closing. If the broker gives up waiting for that, it
        // logs an error for each batch in flight, though the producer's retries succeed.
        settings.put("add.partitions.to.txn.retry.backoff.ms", 5);
        settings.put("add.partitions.to.txn.retry.backoff.max.ms", 5000);
        settings.put("broker.heartbeat.interval.ms", 500);
        // A transaction that no successor ends, as when the stores were deleted, holds every reader up until this
        // sweep.
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", 1000);
        // The newest segment of each log is never compacted, and is read in full after a crash.
        settings.put("log.segment.bytes", 64 * MIB);
        settings.put("offsets.topic.segment.bytes", 8 * MIB);
        settings.put("transaction.state.log.segment.bytes", 8 * MIB);
    }
}
