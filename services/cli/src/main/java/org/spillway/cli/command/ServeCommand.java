package org.spillway.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.SettingsFile;
import org.spillway.runtime.ClockWatch;
import org.spillway.runtime.logs.DamagedLogsException;
import org.spillway.server.api.ServiceRole;
import org.spillway.server.source.LiveSource;
import org.spillway.server.source.SourceFile;
import org.spillway.server.startup.RoleSettings;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.server.startup.ShutdownSignal;
import org.spillway.server.webhook.AlertSink;
import org.spillway.server.webhook.AlertSinkFile;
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
final class ServeCommand implements Callable<Integer> {
    @ParentCommand
    private Spillway spillway;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Where everything is kept. Default: spillway-data.")
    private Path dataDir = Path.of("spillway-data");

    @Option(names = "--host", paramLabel = "HOST", description = "The API's address. Default: 127.0.0.1.")
    private String host = ServerSettings.LOOPBACK;

    @Option(names = "--port", paramLabel = "N", description = "The API's port, or 0 for any. Default: 8080.")
    private int port = 8080;

    @Option(names = "--kafka-port", paramLabel = "N", description = "The embedded broker's port. Default: 9092.")
    private @Nullable Integer kafkaPort;

    @Option(names = "--registry-port", paramLabel = "N", description = "The embedded registry's port. Default: 8081.")
    private @Nullable Integer registryPort;

    @Mixin
    private KafkaOptions kafka;

    @Option(names = "--partitions", paramLabel = "N", description = "Of new topics. Default: 2, or 12 on a cluster.")
    private @Nullable Integer partitions;

    @Option(names = "--alert-sinks", paramLabel = "FILE", description = "Webhooks to deliver alerts to, in YAML.")
    private @Nullable Path alertSinks;

    @Mixin
    private SecurityOptions security;

    @Option(names = "--sources", paramLabel = "FILE", description = "Field apps to take data from, in YAML.")
    private @Nullable Path sourceFile;

    @Mixin
    private RoleOptions roles;

    @Option(names = "--json", description = "Print the addresses as one JSON document, once ready.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        ServerSettings settings = settings();
        settings.warnings().forEach(spillway::warn);
        List<AlertSink> sinks = alertSinks != null && isUsed("--alert-sinks", ServiceRole.MONITOR, settings)
                ? SettingsFile.read(
                        alertSinks, spillway::warn, text -> AlertSinkFile.read(text, spillway.environment()))
                : List.of();
        List<LiveSource> sources = sourceFile != null && isUsed("--sources", ServiceRole.INTAKE, settings)
                ? SourceFile.read(sourceFile, spillway.environment(), spillway::warn)
                : List.of();
        try (ShutdownSignal stop = new ShutdownSignal()) {
            boolean again = true;
            while (again) {
                try (Server server = launch(settings, sinks, sources)) {
                    again = serve(server, settings, stop);
                }
            }
        }
        return 0;
    }

    /** Returns when the server is to stop, and says whether it must then start again. */
    private boolean serve(Server server, ServerSettings settings, ShutdownSignal stop) {
        ClockWatch clock = new ClockWatch(settings.clock(), System::nanoTime);
        boolean ready = false;
        while (!stop.comesWithin(Duration.ofMillis(ready ? 1000 : 20))) {
            Optional<Duration> back = clock.wentBack();
            if (back.isPresent()) {
                spillway.note("warning: this machine's clock has been put back by "
                        + back.get().toSeconds()
                        + " s, which would stall Kafka's clients. Spillway is starting again.");
                return true;
            }
            if (!ready && server.isReady()) {
                ready = true;
                announce(server, settings);
            }
        }
        return false;
    }

    private Server launch(ServerSettings settings, List<AlertSink> sinks, List<LiveSource> sources) throws IOException {
        try {
            return Server.launch(settings, sinks, sources);
        } catch (DamagedLogsException e) {
            InstallationOptions.onDamaged(dataDir, spillway, mend -> mend.mend(false, spillway::warn));
            return Server.launch(settings, sinks, sources);
        }
    }

    private boolean isUsed(String flag, ServiceRole role, ServerSettings settings) {
        if (!settings.scale().runs(role)) {
            spillway.warn(flag + " does nothing here, since --roles lacks " + Spelling.of(role));
        }
        return settings.scale().runs(role);
    }

    private ServerSettings settings() {
        String topicPrefix = kafka.topicPrefix();
        int usual = kafka.isCluster() ? ServerSettings.CLUSTER_PARTITIONS : ServerSettings.EMBEDDED_PARTITIONS;
        String token = spillway.environment().getOrDefault("SPILLWAY_TOKEN", "").strip();
        if (!token.matches("[ -~]*")) {
            throw new InputException("SPILLWAY_TOKEN has a character that an HTTP header cannot carry; use ASCII");
        }
        RoleSettings scale = roles.read();
        if (!kafka.isCluster() && scale.roles().equals(Set.of(ServiceRole.WORKER))) {
            throw new InputException("--roles worker needs the server's --bootstrap-servers and --schema-registry");
        }
        return new ServerSettings(
                dataDir,
                host,
                port("--port", port),
                token.isEmpty() ? null : token,
                kafka.isCluster() ? external() : embedded(),
                topicPrefix,
                RoleOptions.within("--partitions", Objects.requireNonNullElse(partitions, usual), 1, 1000),
                security.read(spillway.environment()),
                scale,
                spillway.clock());
    }

    private ServerSettings.Embedded embedded() {
        return new ServerSettings.Embedded(
                port("--kafka-port", Objects.requireNonNullElse(kafkaPort, 9092)),
                port("--registry-port", Objects.requireNonNullElse(registryPort, 8081)));
    }

    private ServerSettings.External external() {
        if (kafkaPort != null || registryPort != null) {
            throw new InputException(
                    "--kafka-port and --registry-port are for the embedded broker; leave them out with --bootstrap-servers");
        }
        return kafka.cluster(spillway);
    }

    private static int port(String flag, int value) {
        return RoleOptions.within(flag, value, 0, 65_535);
    }

    private void announce(Server server, ServerSettings settings) {
        RoleSettings scale = settings.scale();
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
