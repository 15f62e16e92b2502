package org.spillway.services.server;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.schemas.RegistryClient;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.schemas.SchemaRefusedException;
import org.spillway.services.access.Access;
import org.spillway.services.api.Backend;
import org.spillway.services.api.HttpApi;
import org.spillway.services.embedded.DataFolder;
import org.spillway.services.embedded.EmbeddedBroker;
import org.spillway.services.embedded.EmbeddedRegistry;
import org.spillway.services.embedded.StartupException;
import org.spillway.services.kafka.Cluster;
import org.spillway.services.kafka.Deadline;
import org.spillway.services.kafka.Intake;
import org.spillway.services.kafka.PatientRegistry;
import org.spillway.services.kafka.Processing;
import org.spillway.services.kafka.TopicSetup;
import org.spillway.services.kafka.UnavailableException;
import org.spillway.services.monitor.Freshness;
import org.spillway.services.monitor.Ledger;
import org.spillway.services.monitor.Monitor;
import org.spillway.services.source.Source;
import org.spillway.services.source.Sources;
import org.spillway.services.webhook.Sink;
import org.spillway.services.webhook.Webhooks;
import org.spillway.topology.wire.Wire;

/** The whole service in one process. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    /** Restoring a large state after a crash takes as long as it takes. */
    private static final Duration RESTORING = Duration.ofDays(1);

    /** What has been started, the last first. */
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    private final Settings settings;
    private final String token;
    private final Path tokenFile;
    private final HttpApi api;
    private final Settings.External kafka;

    private Server(Settings settings, List<Sink> sinks, List<Source> sources) {
        this.settings = settings;
        boolean started = false;
        try {
            DataFolder folder = own(DataFolder.open(settings.dataDir()));
            token = settings.token() != null ? settings.token() : folder.ownerToken();
            tokenFile = folder.ownerTokenFile();
            PrometheusMeterRegistry meters = meters();
            api = own(new HttpApi(
                    settings.host(), settings.port(), settings.security().tls(), meters));
            kafka = settings.kafka() instanceof Settings.Embedded ports
                    ? embed(folder, ports)
                    : (Settings.External) settings.kafka();
            api.serve(backend(folder, sinks, sources, meters));
            // The API started first, but must also stop first, so that no request meets a part that has gone.
            parts.remove(api);
            parts.push(api);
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
    public static Server start(Settings settings) {
        return start(settings, List.of());
    }

    /** The same, delivering alerts to the sinks. */
    public static Server start(Settings settings, List<Sink> sinks) {
        return start(settings, sinks, List.of());
    }

    /** The same, also polling the sources. */
    public static Server start(Settings settings, List<Sink> sinks, List<Source> sources) {
        return new Server(settings, sinks, sources);
    }

    private PrometheusMeterRegistry meters() {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        List.of(
                        new JvmMemoryMetrics(),
                        own(new JvmGcMetrics()),
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(meters));
        return meters;
    }

    private Settings.External embed(DataFolder folder, Settings.Embedded ports) {
        EmbeddedRegistry registry = own(EmbeddedRegistry.start(folder.registry(), ports.registryPort()));
        EmbeddedBroker broker = own(EmbeddedBroker.start(folder.kafka(), ports.kafkaPort()));
        return new Settings.External(broker.bootstrapServers(), Map.of(), registry.uri());
    }

    private Backend backend(DataFolder folder, List<Sink> sinks, List<Source> sources, MeterRegistry meters) {
        Map<String, Object> connection = kafka.connection();
        RegistryClient client = new RegistryClient(kafka.registry());
        PatientRegistry patient = new PatientRegistry(client);
        try {
            // Requests get a prompt 503 in an outage of the registry. The stream and the monitor wait it out.
            Cluster prompt = own(new Cluster(connection, new Wire(settings.topicPrefix(), client)));
            Cluster cluster = own(new Cluster(connection, new Wire(settings.topicPrefix(), patient)));
            prompt.wire().registerSchemas();
            TopicSetup.run(cluster, settings.partitions());
            Processing processing = own(new Processing(cluster, folder, meters));
            Intake intake = own(new Intake(prompt));
            Monitor monitor = own(new Monitor(cluster));
            own(new Webhooks(sinks, cluster, folder.instanceId(), meters));
            Access access = own(new Access(token, settings.security().oidc(), cluster, intake));

            Sources live = own(new Sources(sources, cluster, prompt, intake, meters));
            own(patient);
            Deadline.in(RESTORING).await(processing::isRunning, "the stream to start");
            monitor.catchUp(Deadline.in(RESTORING));
            return new Backend(
                    access,
                    intake,
                    monitor,
                    new Freshness(cluster, processing, intake, monitor),
                    new Ledger(prompt, monitor),
                    live,
                    () -> obstacle(cluster, processing, patient));
        } catch (UnavailableException | KafkaException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            String reason = cause.getMessage() == null ? "" : " " + cause.getMessage();
            throw new StartupException(
                    "Cannot use Kafka at " + kafka.bootstrapServers() + ". " + e.getMessage() + reason, e);
        } catch (RegistryUnavailableException | SchemaRefusedException e) {
            throw new StartupException("Cannot use the schema registry. " + e.getMessage(), e);
        }
    }

    private static @Nullable String obstacle(Cluster cluster, Processing processing, PatientRegistry registry) {
        if (!cluster.isReachable()) {
            return "Kafka is away.";
        }
        if (registry.isWaiting()) {
            return "The schema registry is away.";
        }
        return processing.isRunning() ? null : "The stream is restoring its state.";
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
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
        return token;
    }

    /** Where the token is kept, unless the settings gave one. */
    public Path tokenFile() {
        return tokenFile;
    }

    /** Where outside producers and consumers connect. */
    public Settings.External kafka() {
        return kafka;
    }

    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            AutoCloseable part = parts.pop();
            try {
                part.close();
            } catch (Exception e) {
                LOG.warn("Could not stop {} cleanly", part.getClass().getSimpleName(), e);
            }
        }
    }
}
