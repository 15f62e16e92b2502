package org.spillway.services.server;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.wire.Wire;

/**
 * How to run the service.
 *
 * @param port 0 for any free one
 * @param token the owner's, or null for the one kept in the data folder
 * @param partitions of the topics that do not exist yet
 */
public record Settings(
        Path dataDir, String host, int port, @Nullable String token, Kafka kafka, String topicPrefix, int partitions) {
    public static final String LOOPBACK = "127.0.0.1";
    public static final int EMBEDDED_PARTITIONS = 2;
    public static final int CLUSTER_PARTITIONS = 12;

    /** All in one process on loopback, with Kafka and the registry on any free ports. */
    public static Settings embedded(Path dataDir, int port) {
        return new Settings(
                dataDir, LOOPBACK, port, null, new Embedded(0, 0), Wire.DEFAULT_PREFIX, EMBEDDED_PARTITIONS);
    }

    /** Where Kafka and the schema registry are. */
    public sealed interface Kafka {}

    /** In this process. */
    public record Embedded(int kafkaPort, int registryPort) implements Kafka {}

    /** Elsewhere. The client settings go to every Kafka client, and to Kafka Streams. */
    public record External(String bootstrapServers, Map<String, String> clientSettings, URI registry)
            implements Kafka {}
}
