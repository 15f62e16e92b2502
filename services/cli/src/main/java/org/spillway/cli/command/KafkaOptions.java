package org.spillway.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.spillway.schemas.RegistryAccess;
import org.spillway.server.startup.ServerSettings;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import picocli.CommandLine.Option;

/** The options that say which cluster an installation is on, if any, and how its topics are named. */
final class KafkaOptions {
    @Option(names = "--bootstrap-servers", paramLabel = "HOST:PORT", description = "Use this Kafka cluster.")
    private @Nullable String bootstrapServers;

    @Option(names = "--schema-registry", paramLabel = "URL", description = "The cluster's schema registry.")
    private @Nullable URI schemaRegistry;

    @Option(names = "--kafka-config", paramLabel = "FILE", description = "Properties for the cluster's clients.")
    private @Nullable Path kafkaConfig;

    @Option(names = "--topic-prefix", paramLabel = "NAME", description = "Starts each topic's name. Default: spillway.")
    private String topicPrefix = TopicCodec.DEFAULT_PREFIX;

    String topicPrefix() {
        if (!topicPrefix.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
            throw new InputException("--topic-prefix is " + Spelling.quote(topicPrefix)
                    + "; expected letters, digits, dots, hyphens or underscores");
        }
        return topicPrefix;
    }

    boolean isCluster() {
        if (bootstrapServers == null && (schemaRegistry != null || kafkaConfig != null)) {
            throw new InputException("--schema-registry and --kafka-config need --bootstrap-servers");
        }
        return bootstrapServers != null;
    }

    ServerSettings.External cluster(Spillway spillway) {
        checkRegistryAccess(spillway);
        if (schemaRegistry == null
                || schemaRegistry.getHost() == null
                || schemaRegistry.getRawQuery() != null
                || schemaRegistry.getRawFragment() != null
                || !List.of("http", "https").contains(String.valueOf(schemaRegistry.getScheme()))) {
            throw new InputException(
                    "--bootstrap-servers needs --schema-registry, an address such as http://registry:8081");
        }
        if (schemaRegistry.getRawUserInfo() != null) {
            throw new InputException("--schema-registry may not hold a password, which any user of this machine could "
                    + "read. Set SPILLWAY_REGISTRY_USER and SPILLWAY_REGISTRY_PASSWORD.");
        }
        Properties given = new Properties();
        if (kafkaConfig != null) {
            try (Reader file = Files.newBufferedReader(kafkaConfig)) {
                given.load(file);
            } catch (IOException | IllegalArgumentException e) {
                throw new InputException(
                        kafkaConfig.toString(),
                        0,
                        Files.exists(kafkaConfig) ? "cannot be read as properties in UTF-8" : "no such file");
            }
        }
        Map<String, String> client = new HashMap<>();
        given.stringPropertyNames().forEach(name -> client.put(name, given.getProperty(name)));
        return new ServerSettings.External(requireNonNull(bootstrapServers), client, schemaRegistry);
    }

    private void checkRegistryAccess(Spillway spillway) {
        try {
            if (new RegistryAccess(spillway.environment()).hasSecret()
                    && schemaRegistry != null
                    && "http".equals(schemaRegistry.getScheme())) {
                spillway.warn("--schema-registry is not https, so its password or token is sent in the clear");
            }
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }
}
