package org.spillway.server.startup;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.StartupException;
import org.spillway.runtime.disk.DataFolder;
import org.spillway.runtime.disk.PrivateFiles;
import org.spillway.runtime.embedded.EmbeddedBroker;
import org.spillway.runtime.embedded.EmbeddedFiles;
import org.spillway.runtime.embedded.EmbeddedRegistry;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.LastStamp;
import org.spillway.runtime.kafka.NotedEnds;
import org.spillway.runtime.kafka.RestoreMarker;
import org.spillway.runtime.kafka.StreamRunner;
import org.spillway.runtime.kafka.TopicReplication;
import org.spillway.runtime.kafka.TopicSetup;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.schemas.SchemaRefusedException;
import org.spillway.server.api.Backend;
import org.spillway.server.api.HttpApi;
import org.spillway.server.api.ServiceRole;
import org.spillway.server.monitor.Monitor;
import org.spillway.server.source.LiveSource;
import org.spillway.server.webhook.AlertSink;
import org.spillway.server.worker.Worker;
import org.spillway.trial.input.Spelling;

/** One process of the service, with any of its roles. */
public final class Server implements AutoCloseable {
    private final StartedResources parts = new StartedResources();
    private final ServerSettings settings;
    private final HttpApi api;
    private final ServerSettings.External kafka;

    /** Null for a worker alone, which keeps nothing. */
    private final @Nullable DataFolder folder;

    private volatile @Nullable HealthChecker health;

    private Server(ServerSettings settings, List<AlertSink> sinks, List<LiveSource> sources) {
        this.settings = settings;
        boolean started = false;
        try {
            boolean keeps = settings.kafka() instanceof ServerSettings.Embedded
                    || !settings.scale().roles().equals(Set.of(ServiceRole.WORKER));
            folder = keeps ? parts.own(DataFolder.open(settings.dataDir())) : null;
            PrometheusMeterRegistry meters = meters();
            api = parts.own(new HttpApi(
                    settings.host(), settings.port(), settings.security().tls(), meters));
            kafka = settings.kafka() instanceof ServerSettings.Embedded ports
                    ? embed(ports)
                    : (ServerSettings.External) settings.kafka();
            startRoles(sinks, sources, meters);
            // The API started first, but must also stop first, so that no request meets a part that has gone.
            parts.own(api);
            started = true;
        } finally {
            if (!started) {
                close();
            }
        }
    }

    /**
     * Returns once the service is ready.
     *
     * @throws StartupException with what the user must change
     */
    public static Server start(ServerSettings settings) {
        return start(settings, List.of());
    }

    /** The same, delivering alerts to the sinks. */
    public static Server start(ServerSettings settings, List<AlertSink> sinks) {
        return start(settings, sinks, List.of());
    }

    /** The same, also polling the sources. */
    public static Server start(ServerSettings settings, List<AlertSink> sinks, List<LiveSource> sources) {
        Server server = launch(settings, sinks, sources);
        try {
            // Restoring a large state after a crash takes as long as it takes.
            Deadline.in(Duration.ofDays(1)).await(server::isReady, "the service to be ready");
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    /** The same, but returns without waiting for state to be restored. Each role serves as soon as it can. */
    public static Server launch(ServerSettings settings, List<AlertSink> sinks, List<LiveSource> sources) {
        return new Server(settings, sinks, sources);
    }

    /**
     * Whether every role is ready.
     *
     * @throws StartupException if the stream has died, so that waiting is of no use
     */
    public boolean isReady() {
        String death = requireNonNull(health).death();
        if (death != null) {
            throw new StartupException(death);
        }
        return settings.scale().roles().stream().allMatch(this::isReady);
    }

    private boolean isReady(ServiceRole role) {
        HealthChecker now = health;
        return now != null && now.obstacle(role) == null;
    }

    private PrometheusMeterRegistry meters() {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        List.of(
                        new JvmMemoryMetrics(),
                        parts.own(new JvmGcMetrics()),
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(meters));
        for (ServiceRole role : settings.scale().roles()) {
            Gauge.builder("spillway.ready", () -> isReady(role) ? 1 : 0)
                    .tag("role", Spelling.of(role))
                    .register(meters);
        }
        return meters;
    }

    private ServerSettings.External embed(ServerSettings.Embedded ports) {
        new EmbeddedFiles(folder()).check();
        EmbeddedRegistry registry = parts.own(EmbeddedRegistry.start(folder().registry(), ports.registryPort()));
        EmbeddedBroker broker = parts.own(EmbeddedBroker.start(folder().kafka(), ports.kafkaPort()));
        try {
            PrivateFiles.write(
                    DataFolder.addresses(folder().root()), broker.bootstrapServers() + "\n" + registry.uri() + "\n");
        } catch (IOException e) {
            throw StartupException.of("Cannot use the data folder " + folder().root(), e);
        }
        return new ServerSettings.External(broker.bootstrapServers(), Map.of(), registry.uri());
    }

    private void startRoles(List<AlertSink> sinks, List<LiveSource> sources, MeterRegistry meters) {
        RoleSettings scale = settings.scale();
        try {
            KafkaConnections connection = KafkaConnections.open(kafka, settings.topicPrefix(), settings.clock(), parts);
            RestoreMarker.refuse(connection.patient());
            TopicReplication replication =
                    TopicSetup.run(connection.patient(), settings.partitions(), scale.replicas());
            new NotedEnds(connection.patient()).refuseLosses();
            RoleStarter starter =
                    new RoleStarter(settings, connection, LastStamp.of(connection.patient()), parts, meters);
            StreamRunner processing =
                    scale.runs(ServiceRole.PROCESSOR) ? starter.processor(folder(), replication) : null;
            Backend backend = scale.servesApi() ? starter.backend(token(), folder(), sinks, sources) : null;
            if (scale.runs(ServiceRole.WORKER)) {
                parts.own(new Worker(kafka.connection(), kafka.registry(), settings.topicPrefix()));
            }
            parts.own(connection.registry());
            Monitor monitor = Optional.ofNullable(backend)
                    .map(Backend::results)
                    .map(Backend.Results::monitor)
                    .orElse(null);
            HealthChecker vitals = parts.own(new HealthChecker(scale.roles(), connection, processing, monitor, meters));
            health = vitals;
            api.serve(vitals, backend, scale.rateLimit());
        } catch (UnavailableException | KafkaException e) {
            throw KafkaConnections.explain(kafka, e);
        } catch (RegistryUnavailableException | SchemaRefusedException e) {
            throw new StartupException("Cannot use the schema registry. " + e.getMessage(), e);
        }
    }

    private DataFolder folder() {
        return requireNonNull(folder);
    }

    public URI uri() {
        String host = settings.host().contains(":") ? "[" + settings.host() + "]" : settings.host();
        return URI.create((settings.security().tls() == null ? "http://" : "https://") + host + ":" + api.port());
    }

    /** The method and path of everything that is served. */
    List<String> endpoints() {
        return api.endpoints();
    }

    public String token() {
        return settings.token() != null ? settings.token() : folder().ownerToken();
    }

    /** Where the token is kept, unless the settings gave one. */
    public Path tokenFile() {
        return folder().ownerTokenFile();
    }

    /** Where outside producers and consumers connect. */
    public ServerSettings.External kafka() {
        return kafka;
    }

    @Override
    public void close() {
        parts.close();
    }
}
