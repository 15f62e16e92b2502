package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.schemas.RegistryClient;
import org.spillway.server.api.ServiceRole;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Protocol;

/** One processor takes over from another, with a standby's copy of the state and without. */
@Tag("system")
@ExtendWith(SharedServer.class)
class TakeoverTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String STANDBYS = "spillway_stream_standby_tasks";
    private static final String RESTORED = "spillway_stream_restored_records_total";
    private static final Protocol PROTOCOL = EffectiveTrial.protocol("t", "5m");
    private static final List<Event> EVENTS = EffectiveTrial.events(1);
    private static final List<Event> EARLY = EVENTS.subList(0, EVENTS.size() - 100);
    private static final List<Event> LATE = EVENTS.subList(EARLY.size(), EVENTS.size());

    private final StartedResources parts = new StartedResources();

    @TempDir
    Path dir;

    private ServerSettings.External kafka;

    /** Sees, and can hold up, what processors read from the changelogs. */
    public static final class Gate implements ConsumerInterceptor<byte[], byte[]> {
        static final Map<TopicPartition, Long> REACHED = new ConcurrentHashMap<>();
        static volatile CompletableFuture<Void> opened;

        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            records.nextOffsets().forEach((changelog, next) -> REACHED.put(changelog, next.offset()));
            if (!records.isEmpty()) {
                opened.join();
            }
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeEach
    void connect(Server shared) {
        Gate.REACHED.clear();
        Gate.opened = CompletableFuture.completedFuture(null);
        kafka = new ServerSettings.External(
                shared.kafka().bootstrapServers(),
                Map.of("restore.consumer.interceptor.classes", Gate.class.getName()),
                shared.kafka().registry());
    }

    @AfterEach
    void stop() {
        Gate.opened.complete(null);
        parts.close();
    }

    private ServerSettings settings(String prefix, String folder, ServiceRole... roles) {
        return new ServerSettings(dir.resolve(folder), ServerSettings.LOOPBACK, 0, "secret", kafka, prefix, 1)
                .with(RoleSettings.of(roles));
    }

    private Server start(String prefix, String folder, ServiceRole... roles) {
        return parts.own(Server.start(settings(prefix, folder, roles)));
    }

    @Test
    void aStandbyKeepsUpAndTakesOverWithoutRestoring() throws Exception {
        Http api = Http.of(start("warm", "api", ServiceRole.INTAKE, ServiceRole.MONITOR));
        Server a = start("warm", "a", ServiceRole.PROCESSOR);
        Server b = start("warm", "b", ServiceRole.PROCESSOR);
        await().atMost(PATIENCE)
                .during(Duration.ofSeconds(1))
                .until(() -> Http.of(a).metric(STANDBYS) + Http.of(b).metric(STANDBYS) == 1);
        api.put(PROTOCOL);
        api.post("t", EARLY);
        api.assertReports(PROTOCOL, EARLY);
        TopicPartition participants = new TopicPartition("warm.processor-participants-changelog", 0);
        try (KafkaCluster cluster =
                new KafkaCluster(kafka.connection(), new TopicCodec("warm", new RegistryClient(kafka.registry())))) {
            long end =
                    cluster.ends(List.of(participants), Deadline.in(PATIENCE)).get(participants);
            assertThat(end).isGreaterThan(300);
            // The last offset is the end of a transaction.
            await().atMost(PATIENCE).until(() -> Gate.REACHED.getOrDefault(participants, 0L) >= end - 1);
        }

        boolean aStandsBy = Http.of(a).metric(STANDBYS) == 1;
        Http standby = Http.of(aStandsBy ? a : b);
        double restored = standby.metric(RESTORED);
        (aStandsBy ? b : a).close();
        api.post("t", LATE);
        await().atMost(PATIENCE).until(() -> api.status("GET", "trials/t/report?fresh=true") == 200);

        api.assertReports(PROTOCOL, EVENTS);
        assertThat(standby.metric(STANDBYS)).isZero();
        assertThat(standby.metric(RESTORED) - restored).isLessThan(100);
    }

    @Test
    void aProcessorThatHasLostItsStateIsLiveButNotReadyUntilItIsRestored() throws IOException {
        Http api = Http.of(start("cold", "api", ServiceRole.INTAKE, ServiceRole.MONITOR));
        Server first = start("cold", "a", ServiceRole.PROCESSOR);
        api.put(PROTOCOL);
        api.post("t", EARLY);
        api.assertReports(PROTOCOL, EARLY);
        first.close();

        // With the same id it takes the other's place in the group at once.
        Files.move(dir.resolve("a/streams"), dir.resolve("lost"));
        Gate.opened = new CompletableFuture<>();
        Http second =
                Http.of(parts.own(Server.launch(settings("cold", "a", ServiceRole.PROCESSOR), List.of(), List.of())));
        await().atMost(PATIENCE).until(() -> Gate.opened.getNumberOfDependents() > 0);

        HttpResponse<String> answer = second.get("/health/ready");
        assertThat(answer.statusCode()).isEqualTo(503);
        assertThat(answer.body()).contains("The stream is restoring its state.");
        assertThat(second.metric("spillway_ready{role=\"processor\"}")).isZero();
        assertThat(second.status("GET", "/health/live")).isEqualTo(200);
        api.post("t", LATE);

        Gate.opened.complete(null);
        await().atMost(PATIENCE).until(() -> second.status("GET", "/health/ready") == 200);
        assertThat(second.metric(RESTORED)).isGreaterThan(300);
        api.assertReports(PROTOCOL, EVENTS);
    }
}
