package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.spillway.cli.client.TrialClient;
import org.spillway.server.source.LiveSource;
import org.spillway.server.source.MockApp;
import org.spillway.server.source.SourceFile;
import org.spillway.server.source.SourceStatus;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

/** A server with a source, and a trial of the same name, for each mock app. */
final class SourceServer implements AutoCloseable {
    static final String HOOK = "0123456789-hook-secret";
    static final Map<String, String> ENVIRONMENT = Map.of("SECRET", MockApp.SECRET, "HOOK", HOOK);
    static final String MAPPING = """
            version: 1
            index: {id: index_id, arm: {question: group, treatment: T, control: C}}
            members: {from: friend, id: friend_id, scope: trial, outcomes: {risk: risk}}
            """;

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Path folder;
    private final List<LiveSource> sources;
    private Server server;

    /** Sources whose names end in "hook" are polled only when the server starts. */
    SourceServer(Path folder, Map<String, MockApp> apps) throws IOException {
        this(folder, apps, Map.of());
    }

    /** The mappings are those of the sources that do not use the usual one. */
    SourceServer(Path folder, Map<String, MockApp> apps, Map<String, String> mappings) throws IOException {
        for (Map.Entry<String, String> mapping : mappings.entrySet()) {
            Files.writeString(folder.resolve(mapping.getKey() + ".yaml"), mapping.getValue());
        }
        this.folder = folder;
        Files.writeString(folder.resolve("mapping.yaml"), MAPPING);
        StringBuilder yaml = new StringBuilder("sources:\n");
        apps.forEach((name, app) ->
                yaml.append("- {name: %s, trial: %s, url: '%s', mapping: %s.yaml, page_size: 2, every: %s, %s}\n"
                        .formatted(
                                name,
                                name,
                                app.url(),
                                mappings.containsKey(name) ? name : "mapping",
                                name.endsWith("hook") ? "1h" : "200ms",
                                app.settings())));
        sources = SourceFile.read(Files.writeString(folder.resolve("sources.yaml"), yaml), ENVIRONMENT, warning -> {});
        start();
        apps.keySet().forEach(this::create);
    }

    void start() {
        server = Server.start(ServerSettings.embedded(folder.resolve("data"), 0), List.of(), sources);
    }

    Server server() {
        return server;
    }

    void create(String trial) {
        new TrialClient(server.uri(), server.token())
                .putProtocol(ProtocolReader.read("analyses: [{name: main, outcome: risk}]", trial));
    }

    HttpResponse<String> post(String path, String authorization, String body) {
        return send(HttpRequest.newBuilder(server.uri().resolve(path))
                .header("Authorization", authorization)
                .POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    String get(String path) {
        HttpResponse<String> answer = send(
                HttpRequest.newBuilder(server.uri().resolve(path)).header("Authorization", "Bearer " + server.token()));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return answer.body();
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    SourceStatus status(String trial) {
        return Json.read(
                Json.read(get("/api/v1/trials/" + trial + "/sources"), JsonNode.class)
                        .at("/items/0")
                        .toString(),
                SourceStatus.class);
    }

    /** Returns after a whole round that began after the call. */
    void awaitRound(String trial) {
        for (int round = 0; round < 2; round++) {
            String last = status(trial).lastSuccess();
            awaitStatus(trial, status -> !Objects.equals(status.lastSuccess(), last));
        }
    }

    void awaitStatus(String trial, Predicate<SourceStatus> test) {
        await().pollInterval(Duration.ofMillis(40))
                .atMost(Duration.ofSeconds(60))
                .until(() -> status(trial), test);
    }

    ObjectNode report(String trial) {
        return Json.read(get("/api/v1/trials/" + trial + "/report?view=closed&fresh=true"), ObjectNode.class);
    }

    /** The live report is that of a batch with just these interviews' facts, to the last digit. */
    void assertReportIsOf(String trial, Collection<MockApp.Interview> interviews) {
        List<Event> events = new ArrayList<>();
        interviews.stream().filter(one -> !one.rejected()).forEach(one -> {
            String index = "E" + one.id();
            events.add(new Event.Enrollment(index, org.spillway.trial.event.Role.INDEX, Map.of(), 0));
            events.add(new Event.Assignment(index, one.arm().equals("T") ? Arm.TREATMENT : Arm.CONTROL, null, 0));
            one.risks().forEach((member, risk) -> {
                events.add(new Event.Nomination(index, member, false, 0));
                events.add(new Event.Outcome(member, "risk", "", Double.valueOf(risk), 0));
            });
        });
        Protocol protocol = ProtocolReader.read("analyses: [{name: main, outcome: risk}]", trial);
        ObjectNode expected =
                Json.read(Json.compact(BatchReports.of(protocol, events).in(View.CLOSED)), ObjectNode.class);
        assertThat(report(trial).without("as_of").toString())
                .isEqualTo(expected.without("as_of").toString());
    }

    /** Every record on the server's topics, as text. */
    List<ConsumerRecord<String, String>> records() {
        try (KafkaConsumer<String, String> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", server.kafka().bootstrapServers(), "fetch.max.wait.ms", 50),
                new StringDeserializer(),
                new StringDeserializer())) {
            List<TopicPartition> partitions = consumer.listTopics().values().stream()
                    .flatMap(List::stream)
                    .filter(one -> one.topic().startsWith("spillway"))
                    .map(one -> new TopicPartition(one.topic(), one.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<ConsumerRecord<String, String>> records = new ArrayList<>();
            while (partitions.stream().anyMatch(one -> consumer.position(one) < ends.get(one))) {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
            }
            return records;
        }
    }

    long eventsSent(String trial) {
        return records().stream()
                .filter(one -> trial.equals(one.key())
                        && one.topic().matches(".*\\.(enrollments|nominations|assignments|outcomes)"))
                .count();
    }

    @Override
    public void close() {
        server.close();
    }
}
