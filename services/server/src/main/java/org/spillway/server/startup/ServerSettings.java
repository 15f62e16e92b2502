package org.spillway.server.startup;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.StartupException;
import org.spillway.server.access.OidcSettings;
import org.spillway.server.api.ServiceRole;
import org.spillway.server.api.TlsSettings;
import org.spillway.topology.wire.TopicCodec;

/**
 * How to run the service.
 *
 * @param port 0 for any free one
 * @param token the owner's, or null for the one kept in the data folder
 * @param partitions of the topics that do not exist yet
 */
public record ServerSettings(
        Path dataDir,
        String host,
        int port,
        @Nullable String token,
        Kafka kafka,
        String topicPrefix,
        int partitions,
        Security security,
        RoleSettings scale,
        Clock clock) {
    public static final String LOOPBACK = "127.0.0.1";
    public static final int EMBEDDED_PARTITIONS = 2;
    public static final int CLUSTER_PARTITIONS = 12;

    private static final int SOUND_TOKEN = 24;

    /** With every role but the worker. */
    public ServerSettings(
            Path dataDir,
            String host,
            int port,
            @Nullable String token,
            Kafka kafka,
            String topicPrefix,
            int partitions,
            Security security) {
        this(
                dataDir,
                host,
                port,
                token,
                kafka,
                topicPrefix,
                partitions,
                security,
                RoleSettings.of(ServiceRole.INTAKE, ServiceRole.PROCESSOR, ServiceRole.MONITOR),
                Clock.systemUTC());
    }

    /** Over plain HTTP, with Spillway's own tokens alone. */
    public ServerSettings(
            Path dataDir,
            String host,
            int port,
            @Nullable String token,
            Kafka kafka,
            String topicPrefix,
            int partitions) {
        this(dataDir, host, port, token, kafka, topicPrefix, partitions, new Security(null, null));
    }

    /** All in one process on loopback, with Kafka and the registry on any free ports. */
    public static ServerSettings embedded(Path dataDir, int port) {
        return new ServerSettings(
                dataDir, LOOPBACK, port, null, new Embedded(0, 0), TopicCodec.DEFAULT_PREFIX, EMBEDDED_PARTITIONS);
    }

    public ServerSettings with(RoleSettings another) {
        return new ServerSettings(dataDir, host, port, token, kafka, topicPrefix, partitions, security, another, clock);
    }

    public ServerSettings with(Clock another) {
        return new ServerSettings(dataDir, host, port, token, kafka, topicPrefix, partitions, security, scale, another);
    }

    /** What whoever runs the service should know of these settings. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!scale.servesApi()) {
            return warnings;
        }
        if (token == null && kafka instanceof External) {
            warnings.add("SPILLWAY_TOKEN is not set, so this instance has an owner's token of its own, which no other "
                    + "accepts. Give every instance the same SPILLWAY_TOKEN.");
        }
        if (isLoopback()) {
            return warnings;
        }
        if (security.tls() == null) {
            warnings.add(
                    "serving on " + host + " without TLS, so tokens and closed results cross the network in the clear. "
                            + "Give --tls-cert and --tls-key, unless a proxy in front ends TLS.");
        }
        if (token != null && token.length() < SOUND_TOKEN) {
            warnings.add("SPILLWAY_TOKEN is short enough to guess. Make one with: openssl rand -hex 32");
        }
        return warnings;
    }

    private boolean isLoopback() {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }

    /** Either part may be left out. */
    public record Security(
            @Nullable TlsSettings tls, @Nullable OidcSettings oidc) {}

    /** Where Kafka and the schema registry are. */
    public sealed interface Kafka {}

    /** In this process. */
    public record Embedded(int kafkaPort, int registryPort) implements Kafka {}

    /** Elsewhere. The client settings go to every Kafka client, and to Kafka Streams. */
    public record External(String bootstrapServers, Map<String, String> clientSettings, URI registry) implements Kafka {
        public Map<String, Object> connection() {
            Map<String, Object> connection = new HashMap<>(clientSettings);
            connection.put("bootstrap.servers", bootstrapServers);
            return connection;
        }

        /** What to tell the user of a failure to use this Kafka. */
        public StartupException explain(RuntimeException failure) {
            return KafkaConnections.explain(this, failure);
        }

        /** Without the client settings, which may hold passwords. */
        @Override
        public String toString() {
            return "Kafka at " + bootstrapServers;
        }
    }
}
