package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spillway.server.api.ServiceRole.INTAKE;
import static org.spillway.server.api.ServiceRole.MONITOR;
import static org.spillway.server.api.ServiceRole.PROCESSOR;
import static org.spillway.server.api.ServiceRole.WORKER;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.cli.client.TrialClient;
import org.spillway.runtime.embedded.EmbeddedBroker;
import org.spillway.runtime.embedded.EmbeddedRegistry;
import org.spillway.server.startup.EffectiveTrial;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.RoleSettings;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.server.webhook.AlertSinkFile;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Protocol;

/** Each role in a server of its own, on one broker. The tests run in order, and the last stops the broker. */
@Tag("system")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RolesTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Protocol PROTOCOL = EffectiveTrial.protocol("t", "5m");
    private static final List<Event> EVENTS = EffectiveTrial.events(1);

    private final List<Server> servers = new CopyOnWriteArrayList<>();
    private final List<String> delivered = new CopyOnWriteArrayList<>();
    private Path dir;
    private EmbeddedBroker broker;
    private EmbeddedRegistry registry;
    private HttpServer sink;
    private Http intake;
    private Http monitor;
    private Http otherMonitor;
    private Server processor;

    @BeforeAll
    void startAllAtOnceOnAnEmptyCluster(@TempDir Path folder) throws IOException {
        dir = folder;
        broker = EmbeddedBroker.start(dir.resolve("kafka"), 0);
        registry = EmbeddedRegistry.start(Files.createDirectory(dir.resolve("registry")), 0);
        sink = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        sink.createContext("/", exchange -> {
            delivered.add(exchange.getRequestHeaders().getFirst("webhook-id"));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        sink.start();
        List<CompletableFuture<Server>> starts = Stream.of(INTAKE, MONITOR, MONITOR, PROCESSOR)
                .map(role -> CompletableFuture.supplyAsync(
                        () -> start(RoleSettings.of(role)), work -> new Thread(work).start()))
                .toList();
        intake = Http.of(starts.get(0).join());
        monitor = Http.of(starts.get(1).join());
        otherMonitor = Http.of(starts.get(2).join());
        processor = starts.get(3).join();
    }

    private Server start(RoleSettings scale) {
        ServerSettings.Kafka kafka = new ServerSettings.External(broker.bootstrapServers(), Map.of(), registry.uri());
        ServerSettings settings = new ServerSettings(
                dir.resolve(UUID.randomUUID().toString()), ServerSettings.LOOPBACK, 0, "secret", kafka, "s", 2);
        String sinks = "sinks: [{name: team, url: 'http://127.0.0.1:%d/', secret: the secret of the team}]"
                .formatted(sink.getAddress().getPort());
        Server server = Server.start(settings.with(scale), AlertSinkFile.read(sinks, Map.of()));
        servers.add(server);
        return server;
    }

    @AfterAll
    void stop() {
        servers.parallelStream().forEach(Server::close);
        sink.stop(0);
        registry.close();
        broker.close();
    }

    private static void assertMisdirected(HttpResponse<String> answer, String words) {
        assertThat(answer.statusCode()).isEqualTo(421);
        assertThat(answer.body()).contains(words);
    }

    @Test
    @Order(1)
    void everyRoleServesHealthAndNamesTheRoleForWhatItDoesNotServe() {
        try (Server worker = start(RoleSettings.of(WORKER))) {
            Map.of("intake", intake, "monitor", monitor, "processor", Http.of(processor), "worker", Http.of(worker))
                    .forEach((role, http) -> {
                        assertThat(http.status("GET", "/health/live")).isEqualTo(200);
                        assertThat(http.status("GET", "/health/ready?role=" + role))
                                .isEqualTo(200);
                        assertThat(http.metric("spillway_ready{role=\"" + role + "\"}"))
                                .isEqualTo(1);
                    });
            assertMisdirected(Http.of(worker).get("me"), "role intake or monitor, and this process runs only worker");
        }
        assertMisdirected(intake.get("trials/t/report"), "role monitor");
        assertMisdirected(intake.get("/health/ready?role=processor"), "role processor");
        assertMisdirected(monitor.send("POST", "trials/t/events", new byte[8 << 20]), "role intake");
        assertMisdirected(monitor.send("POST", "/hooks/kobo/a", "{}"), "role intake");
    }

    @Test
    @Order(2)
    void anyMonitorAnswersForWhatTheIntakeTookAndAnAlertIsDeliveredByOne() throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
            String group = "s.alerts-open.sink.team";
            await().atMost(PATIENCE)
                    .until(() -> admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                                    .filter(member -> !member.assignment()
                                            .topicPartitions()
                                            .isEmpty())
                                    .count()
                            == 2);
        }
        intake.put(PROTOCOL);
        assertThat(monitor.json("trials/t")).isEqualTo(intake.json("trials/t"));
        intake.post("t", EVENTS);
        monitor.assertReports(PROTOCOL, EVENTS);
        otherMonitor.assertReports(PROTOCOL, EVENTS);

        HttpResponse<String> look = monitor.send("POST", "trials/t/looks", "");
        assertThat(look.statusCode()).as(look.body()).isEqualTo(201);
        assertThat(otherMonitor.json("trials/t/looks?fresh=true").get("items"))
                .containsExactly(Http.parse(look.body()));
        int raised = monitor.json("trials/t/alerts?view=open").get("items").size();
        assertThat(raised).isPositive();
        await().atMost(PATIENCE).until(() -> Set.copyOf(delivered).size() >= raised);
        assertThat(delivered).doesNotHaveDuplicates();
    }

    @Test
    @Order(3)
    void aTokenMadeOrRevokedOnOneInstanceCountsOnTheOthersAtOnce() {
        Http reader = intake.as("blinded", "t");
        assertThat(monitor.with(reader.token()).status("GET", "trials/t/report"))
                .isEqualTo(200);
        assertThat(otherMonitor.status("DELETE", "tokens/" + reader.tokenId())).isEqualTo(204);
        assertThat(monitor.with(reader.token()).status("GET", "trials/t/report"))
                .isEqualTo(401);
        assertThat(reader.status("GET", "me")).isEqualTo(401);
    }

    @Test
    @Order(4)
    void aTokenOverItsRateIsToldToWaitAndHoldsUpNoOther() {
        try (Server limited = start(new RoleSettings(Set.of(INTAKE), null, null, 1))) {
            Http owner = Http.of(limited);
            HttpResponse<String> refused = Stream.generate(() -> owner.get("me"))
                    .limit(1000)
                    .filter(answer -> answer.statusCode() != 200)
                    .findFirst()
                    .orElseThrow();
            assertThat(refused.statusCode()).isEqualTo(429);
            assertThat(refused.headers().firstValue("Retry-After")).contains("1");
            assertThat(owner.metric("spillway_rate_limited_total")).isEqualTo(1);
            assertThat(owner.with(intake.as("producer", null).token()).status("GET", "me"))
                    .isEqualTo(200);
            assertThat(new TrialClient(limited.uri(), limited.token()).protocol("t"))
                    .isPresent();
        }
    }

    @Test
    @Order(5)
    void withoutAProcessorEventsAreStillTakenAndTheLagShowsUntilOneIsBack() {
        processor.close();
        intake.post("t", EVENTS);
        await().atMost(PATIENCE).until(() -> monitor.metric("spillway_stream_lag_records") >= EVENTS.size());
        assertThat(intake.status("GET", "/health/ready")).isEqualTo(200);
        assertThat(monitor.status("GET", "/health/ready")).isEqualTo(200);
        assertThat(monitor.status("GET", "trials/t/report")).isEqualTo(200);

        start(RoleSettings.of(PROCESSOR));
        otherMonitor.assertReports(PROTOCOL, EVENTS);
        await().atMost(PATIENCE).until(() -> otherMonitor.metric("spillway_stream_lag_records") == 0);
    }

    @Test
    @Order(6)
    void whileKafkaIsAwayNoRoleIsReadyAndWritersAreToldToComeBack() {
        servers.get(servers.size() - 1).close();
        broker.close();
        await().atMost(PATIENCE).until(() -> intake.status("GET", "/health/ready") == 503);
        HttpResponse<String> answer = intake.send("POST", "trials/t/events", new byte[8 << 20]);
        assertThat(answer.statusCode()).isEqualTo(503);
        assertThat(answer.body()).contains("Kafka is away");
        assertThat(answer.headers().firstValue("Retry-After")).isPresent();
        assertThat(intake.metric("spillway_ready{role=\"intake\"}")).isZero();
        assertThat(intake.status("GET", "/health/live")).isEqualTo(200);
        assertThat(monitor.status("GET", "trials/t/report")).isEqualTo(200);
    }
}
