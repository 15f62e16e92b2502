package org.spillway.cli.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.admin.backup.Restore;
import org.spillway.admin.installation.ConsumerGroups;
import org.spillway.admin.installation.Installation;
import org.spillway.admin.installation.TopicReader;
import org.spillway.admin.rebuild.Rebuild;
import org.spillway.avro.LedgerEntry;
import org.spillway.cli.command.CommandRun;
import org.spillway.runtime.embedded.EmbeddedBroker;
import org.spillway.runtime.embedded.EmbeddedRegistry;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.RestoreMarker;
import org.spillway.runtime.kafka.StateTopics;
import org.spillway.schemas.RegistryClient;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.server.webhook.AlertSink;
import org.spillway.server.webhook.AlertSinkFile;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;

/** Backup, restore, rebuild and erasure on an outside cluster. Each test has a topic prefix of its own. */
@Tag("system")
class RecoveryTest {
    private static final List<String> DELIVERED = new CopyOnWriteArrayList<>();

    @TempDir
    static Path dir;

    private static EmbeddedBroker broker;
    private static EmbeddedRegistry registry;
    private static HttpServer receiver;
    private static ServerSettings.External kafka;
    private static Path backup;
    private static List<String> tokens;
    private static List<String> actions;
    private static JsonNode answers;

    @BeforeAll
    static void backUpARunningService() throws IOException {
        broker = EmbeddedBroker.start(dir.resolve("kafka"), 0);
        registry = EmbeddedRegistry.start(dir.resolve("registry"), 0);
        kafka = new ServerSettings.External(broker.bootstrapServers(), Map.of(), registry.uri());
        receiver = HttpServer.create(new InetSocketAddress(ServerSettings.LOOPBACK, 0), 0);
        receiver.createContext("/", exchange -> {
            DELIVERED.add(exchange.getRequestURI().getPath() + " "
                    + exchange.getRequestHeaders().getFirst("webhook-id"));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        backup = dir.resolve("live.backup");
        try (Server server = serve("live")) {
            tokens = RecoveryTrial.fill(server, "live");
            answers = RecoveryTrial.answers(Http.of(server));
            actions = RecoveryTrial.actions(Http.of(server));
            awaitDeliveries("live");
            run("live", "backup", backup.toString()).json();
            try (Installation installation = installation("live")) {
                assertThatThrownBy(() -> Rebuild.run(installation, Duration.ZERO))
                        .hasMessageContaining("Spillway is running");
            }
        }
    }

    @AfterAll
    static void stop() {
        receiver.stop(0);
        registry.close();
        broker.close();
    }

    @Test
    void aRestoreKeepsOffsetsAndTokensAndSendsNoWebhookAgain() {
        run("copy", "restore", backup.toString()).json();
        run("copy", "restore", backup.toString()).isRefused("never replaces");
        try (Server server = serve("copy")) {
            Http api = Http.of(server);
            assertThat(RecoveryTrial.answers(api).toString())
                    .isEqualTo(answers.toString().replace("live.outcomes", "copy.outcomes"));
            assertThat(RecoveryTrial.actions(api))
                    .isEqualTo(Stream.concat(actions.stream(), Stream.of("restore"))
                            .toList());
            assertThat(api.with(tokens.get(0)).status("GET", "trials/t/report")).isEqualTo(200);
            assertThat(api.with(tokens.get(1)).status("GET", "trials/t/report")).isEqualTo(401);
            assertOnlyNewAlertsAreSent(api, "copy");
        }
    }

    @Test
    void aRebuildMakesLostStateAgainAndDoublesNothing() {
        try (Installation installation = installation("live")) {
            dismiss(installation);
            installation.delete(StateTopics.changelogs(installation.codec()));
            installation.delete(List.of("live.findings", "live.trials", "live.reports-closed"));
            Installation.patience()
                    .await(
                            installation
                                    .admin()
                                    .deleteConsumerGroups(List.of("live.processor"))
                                    .all(),
                            "Kafka");
        }
        // The second finds the state that the first made.
        for (int i = 0; i < 2; i++) {
            assertThat(run("live", "rebuild").json().get("looks").asInt()).isOne();
        }
        DELIVERED.clear();
        try (Server server = serve("live")) {
            Http api = Http.of(server);
            assertThat(RecoveryTrial.answers(api)).isEqualTo(answers);
            assertThat(RecoveryTrial.actions(api))
                    .isEqualTo(Stream.concat(actions.stream(), Stream.of("rebuild", "rebuild"))
                            .toList());
            assertOnlyNewAlertsAreSent(api, "live");
        }
    }

    @Test
    void anErasureThatIsCutShortLosesNothingAndIsFinishedByARestore() throws IOException {
        run("cut", "restore", backup.toString()).json();
        serve("cut").close();
        Path without;
        try (Installation installation = installation("cut")) {
            dismiss(installation);
            Path stale = erasedCopy("stale.backup");
            RecoveryTrial.produce(kafka, "cut.enrollments", "late, and about " + RecoveryTrial.WITHDRAWN);
            assertThatThrownBy(() -> Restore.of(stale).markForClearing(installation))
                    .hasMessageContaining("cut.enrollments has been written to");
            without = erasedCopy("current.backup");
            Restore.of(without).markForClearing(installation);
            installation.delete(List.of("cut.ledger", "cut.outcomes"));
        }
        assertThatThrownBy(() -> serve("cut")).hasMessageContaining("has not finished");
        run("cut", "restore", backup.toString()).isRefused("has not finished");
        run("cut", "restore", without.toString()).json();
        // As if it had been stopped just before its end.
        try (Installation installation = installation("cut")) {
            String mark = RestoreMarker.RESTORING.topic(
                    installation.codec(), Restore.of(without).contents().checksum());
            Installation.patience()
                    .await(
                            installation
                                    .admin()
                                    .createTopics(List.of(new NewTopic(mark, 1, (short) 1)))
                                    .all(),
                            "Kafka");
            installation.awaitPartitions(mark, 1);
        }
        run("cut", "restore", without.toString()).json();
        try (Server server = serve("cut")) {
            RecoveryTrial.assertErased(Http.of(server), answers);
        }
        assertThat(RecoveryTrial.traces(dir.resolve("cut"))).isEmpty();
    }

    @Test
    void aLedgerOfANewerReleaseIsRefused() {
        run("newer", "restore", backup.toString()).json();
        try (Installation installation = installation("newer");
                KafkaProducer<byte[], byte[]> producer = installation.producer(Map.of())) {
            LedgerEntry entry = new LedgerEntry(
                    2,
                    Instant.EPOCH,
                    "newer.commands",
                    0,
                    0L,
                    new Message.Request("t", "1", Message.Action.REFIT).toAvro(),
                    1);
            producer.send(new ProducerRecord<>(
                    "newer.ledger", "t".getBytes(UTF_8), installation.codec().encode(Topic.LEDGER, entry)));
        }
        run("newer", "rebuild").isRefused("needs a newer Spillway");
        Path file = dir.resolve("newer.backup");
        run("newer", "backup", file.toString()).isRefused("needs a newer Spillway");
        assertThat(dir.toFile().list()).noneMatch(name -> name.startsWith("newer.backup"));
        assertThatThrownBy(() -> {
                    try (Server server = serve("newer")) {
                        Deadline.in(RecoveryTrial.PATIENCE)
                                .await(
                                        () -> {
                                            server.isReady();
                                            return false;
                                        },
                                        "the refusal");
                    }
                })
                .hasMessage("An entry of the ledger has format 2. It needs a newer Spillway.");
    }

    @Test
    void aPastReportPassesOverOnlyWhatTheStreamSetAside() throws Exception {
        try (Server server = serve("stray");
                Admin admin = Admin.create(server.kafka().connection())) {
            Http api = Http.of(server);
            api.put(RecoveryTrial.protocol(0.05));
            RecoveryTrial.produce(server.kafka(), "stray.ledger", "no entry");
            api.post("t", RecoveryTrial.events());
            String past = "trials/t/report?as_of="
                    + api.json("trials/t/report?fresh=true").at("/as_of/offset");
            assertThat(api.get(past).statusCode()).isEqualTo(200);

            JsonNode letter = api.json("trials/t/dead-letters").at("/items/0");
            TopicPartition letters = new TopicPartition(
                    "stray.dead-letters",
                    Integer.parseInt(letter.get("id").asText().split("-")[0]));
            admin.deleteRecords(Map.of(letters, RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
            assertThat(api.get(past).body())
                    .contains("entry at offset " + letter.get("offset") + " of partition " + letter.get("partition"));
        }
    }

    private static Path erasedCopy(String name) {
        Path whole = dir.resolve("whole." + name);
        run("cut", "backup", whole.toString()).json();
        CommandRun.of(
                        "erase",
                        "--trial=t",
                        "--participant=" + RecoveryTrial.WITHDRAWN,
                        "--from=" + whole,
                        "--out=" + dir.resolve(name),
                        "--json")
                .json();
        return dir.resolve(name);
    }

    /** Dealing with the dead letters resolves their alert. The sink must hear of that, and of nothing older. */
    private static void assertOnlyNewAlertsAreSent(Http api, String prefix) {
        int before = revisions(api);
        for (String letter : answers.get("trials/t/dead-letters").findValuesAsText("id")) {
            assertThat(api.send("POST", "trials/t/dead-letters/" + letter + "/resend", "[]")
                            .statusCode())
                    .isEqualTo(202);
        }
        await().atMost(RecoveryTrial.PATIENCE).until(() -> revisions(api) == before + 1);
        awaitDeliveries(prefix);
        assertThat(DELIVERED)
                .filteredOn(sent -> sent.startsWith("/" + prefix + " "))
                .hasSize(1);
    }

    private static int revisions(Http api) {
        return api.json("trials/t/alerts").findValues("revision").stream()
                .mapToInt(JsonNode::asInt)
                .sum();
    }

    /** Until the sink's groups have committed past every alert. */
    private static void awaitDeliveries(String prefix) {
        try (Installation installation = installation(prefix);
                TopicReader logs = new TopicReader(installation)) {
            for (Topic topic : List.of(Topic.ALERTS_OPEN, Topic.ALERTS_CLOSED)) {
                String name = installation.codec().name(topic);
                logs.rows(
                        topic,
                        row -> await().atMost(RecoveryTrial.PATIENCE)
                                .pollDelay(Duration.ZERO)
                                .until(() -> new ConsumerGroups(installation)
                                                .places(name + ".sink.board")
                                                .getOrDefault(new TopicPartition(name, row.partition()), 0L)
                                        > row.offset()));
            }
        }
    }

    /** Saves waiting for the stopped stream's session to end. */
    private static void dismiss(Installation installation) {
        installation
                .admin()
                .removeMembersFromConsumerGroup(
                        new ConsumerGroups(installation).processor(), new RemoveMembersFromConsumerGroupOptions());
        new ConsumerGroups(installation).checkIsStopped(RecoveryTrial.PATIENCE);
    }

    private static Server serve(String prefix) {
        List<AlertSink> sinks = AlertSinkFile.read(
                "sinks: [{name: board, url: 'http://127.0.0.1:%d/%s', secret: the secret of the board, view: closed}]"
                        .formatted(receiver.getAddress().getPort(), prefix),
                Map.of());
        return Server.start(
                new ServerSettings(dir.resolve(prefix), ServerSettings.LOOPBACK, 0, "secret", kafka, prefix, 2), sinks);
    }

    private static Installation installation(String prefix) {
        return Installation.of(kafka.connection(), new RegistryClient(kafka.registry()), prefix, Clock.systemUTC());
    }

    private static CommandRun run(String prefix, String... words) {
        return CommandRun.of(Stream.concat(
                        Stream.of(words),
                        Stream.of(
                                "--json",
                                "--topic-prefix=" + prefix,
                                "--bootstrap-servers=" + kafka.bootstrapServers(),
                                "--schema-registry=" + kafka.registry()))
                .toArray(String[]::new));
    }
}
