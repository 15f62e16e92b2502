package org.spillway.services.cli;

import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.schemas.RegistryAccess;
import org.spillway.services.api.ServiceRole;
import org.spillway.services.files.SettingsFile;
import org.spillway.services.server.Interruption;
import org.spillway.services.server.Scale;
import org.spillway.services.server.Server;
import org.spillway.services.server.Settings;
import org.spillway.services.source.Source;
import org.spillway.services.source.SourceFile;
import org.spillway.services.webhook.Sink;
import org.spillway.services.webhook.SinkFile;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "serve",
        description = "Run the service, with its own Kafka broker and schema registry or against yours.",
        footer = {
            "%nSPILLWAY_TOKEN sets the owner's token. Without it, one is made and kept in the data folder.",
            "For a cluster's registry, set SPILLWAY_REGISTRY_USER and SPILLWAY_REGISTRY_PASSWORD, or",
            "SPILLWAY_REGISTRY_TOKEN, and for a private authority SPILLWAY_REGISTRY_CA_CERT.",
            "%nExamples:",
            "  spillway serve --data-dir trial-data",
            "  spillway serve --bootstrap-servers kafka:9092 --schema-registry http://registry:8081"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ServeCommand implements Runnable {
    @ParentCommand
    private Spillway spillway;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Where everything is kept. Default: spillway-data.")
    private Path dataDir = Path.of("spillway-data");

    @Option(names = "--host", paramLabel = "HOST", description = "The API's address. Default: 127.0.0.1.")
    private String host = Settings.LOOPBACK;

    @Option(names = "--port", paramLabel = "N", description = "The API's port, or 0 for any. Default: 8080.")
    private int port = 8080;

    @Option(names = "--kafka-port", paramLabel = "N", description = "The embedded broker's port. Default: 9092.")
    private @Nullable Integer kafkaPort;

    @Option(names = "--registry-port", paramLabel = "N", description = "The embedded registry's port. Default: 8081.")
    private @Nullable Integer registryPort;

    @Option(names = "--bootstrap-servers", paramLabel = "HOST:PORT", description = "Use this Kafka cluster.")
    private @Nullable String bootstrapServers;

    @Option(names = "--schema-registry", paramLabel = "URL", description = "The cluster's schema registry.")
    private @Nullable URI schemaRegistry;

    @Option(names = "--kafka-config", paramLabel = "FILE", description = "Properties for the cluster's clients.")
    private @Nullable Path kafkaConfig;

    @Option(names = "--topic-prefix", paramLabel = "NAME", description = "Starts each topic's name. Default: spillway.")
    private String topicPrefix = Wire.DEFAULT_PREFIX;

    @Option(names = "--partitions", paramLabel = "N", description = "Of new topics. Default: 2, or 12 on a cluster.")
    private @Nullable Integer partitions;

    @Option(names = "--alert-sinks", paramLabel = "FILE", description = "Webhooks to deliver alerts to, in YAML.")
    private @Nullable Path alertSinks;

    @Mixin
    private SecurityOptions security;

    @Option(names = "--sources", paramLabel = "FILE", description = "Field apps to take data from, in YAML.")
    private @Nullable Path sourceFile;

    @Mixin
    private Roles roles;

    @Option(names = "--json", description = "Print the addresses as one JSON document, once ready.")
    private boolean json;

    @Override
    public void run() {
        Settings settings = settings();
        settings.warnings().forEach(spillway::warn);
        List<Sink> sinks = alertSinks != null && isUsed("--alert-sinks", ServiceRole.MONITOR, settings)
                ? SettingsFile.read(alertSinks, spillway::warn, text -> SinkFile.read(text, spillway.environment()))
                : List.of();
        List<Source> sources = sourceFile != null && isUsed("--sources", ServiceRole.INTAKE, settings)
                ? SourceFile.read(sourceFile, spillway.environment(), spillway::warn)
                : List.of();
        try (Interruption stop = new Interruption();
                Server server = Server.launch(settings, sinks, sources)) {
            while (!server.isReady()) {
                if (stop.comesWithin(Duration.ofMillis(20))) {
                    return;
                }
            }
            announce(server, settings);
            stop.comesWithin(ChronoUnit.CENTURIES.getDuration());
        }
    }

    private boolean isUsed(String flag, ServiceRole role, Settings settings) {
        if (!settings.scale().runs(role)) {
            spillway.warn(flag + " does nothing here, since --roles lacks " + Spelling.of(role));
        }
        return settings.scale().runs(role);
    }

    private Settings settings() {
        if (!topicPrefix.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
            throw new InputException("--topic-prefix is " + Spelling.quote(topicPrefix)
                    + "; expected letters, digits, dots, hyphens or underscores");
        }
        int usual = bootstrapServers == null ? Settings.EMBEDDED_PARTITIONS : Settings.CLUSTER_PARTITIONS;
        String token = spillway.environment().getOrDefault("SPILLWAY_TOKEN", "").strip();
        if (!token.matches("[ -~]*")) {
            throw new InputException("SPILLWAY_TOKEN has a character that an HTTP header cannot carry; use ASCII");
        }
        Scale scale = roles.read();
        if (bootstrapServers == null && scale.roles().equals(Set.of(ServiceRole.WORKER))) {
            throw new InputException("--roles worker needs the server's --bootstrap-servers and --schema-registry");
        }
        checkRegistryAccess();
        return new Settings(
                dataDir,
                host,
                port("--port", port),
                token.isEmpty() ? null : token,
                bootstrapServers == null ? embedded() : external(bootstrapServers),
                topicPrefix,
                Roles.within("--partitions", Objects.requireNonNullElse(partitions, usual), 1, 1000),
                security.read(spillway.environment()),
                scale);
    }

    private void checkRegistryAccess() {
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

    private Settings.Embedded embedded() {
        if (schemaRegistry != null || kafkaConfig != null) {
            throw new InputException("--schema-registry and --kafka-config need --bootstrap-servers");
        }
        return new Settings.Embedded(
                port("--kafka-port", Objects.requireNonNullElse(kafkaPort, 9092)),
                port("--registry-port", Objects.requireNonNullElse(registryPort, 8081)));
    }

    private Settings.External external(String servers) {
        if (kafkaPort != null || registryPort != null) {
            throw new InputException(
                    "--kafka-port and --registry-port are for the embedded broker; leave them out with --bootstrap-servers");
        }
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
        return new Settings.External(servers, client, schemaRegistry);
    }

    private static int port(String flag, int value) {
        return Roles.within(flag, value, 0, 65_535);
    }

    private void announce(Server server, Settings settings) {
        Scale scale = settings.scale();
        Addresses addresses = new Addresses(
                server.uri().toString(),
                ServiceRole.words(scale.roles()),
                server.kafka().bootstrapServers(),
                server.kafka().registry().toString(),
                settings.token() == null && scale.servesApi()
                        ? server.tokenFile().toString()
                        : null);
        spillway.print(json ? Json.pretty(addresses) : addresses.text(scale.servesApi()));
    }

    record Addresses(
            String url,
            List<String> roles,
            String bootstrapServers,
            String schemaRegistry,
            @Nullable String tokenFile) {
        String text(boolean servesApi) {
            String owner = "\n  Owner's token    " + (tokenFile == null ? "from SPILLWAY_TOKEN" : "in " + tokenFile);
            return String.join(
                    "\n",
                    "Spillway is ready. Ctrl-C stops it.",
                    (servesApi ? "  API              " : "  Health, metrics  ") + url,
                    "  Roles            " + String.join(", ", roles),
                    "  Kafka            " + bootstrapServers,
                    "  Schema registry  " + schemaRegistry + (servesApi ? owner : ""));
        }
    }
}
