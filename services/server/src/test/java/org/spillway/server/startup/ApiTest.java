package org.spillway.server.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.schemas.RegistryClient;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;

class ApiTest {
    private static final String PROTOCOL = "analyses: [{name: primary, outcome: y}]";
    private static final String OUTCOME =
            "{\"type\":\"outcome\",\"participant_id\":\"%s\",\"outcome\":\"y\",\"value\":1}\n";

    private static Server server;
    private static Http api;

    @BeforeAll
    static void start(@TempDir Path dir) {
        server = Server.start(ServerSettings.embedded(dir, 0));
        api = Http.of(server);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void healthAndMetricsNeedNoTokenAndTrialsDo() {
        Http stranger = new Http(server.uri(), null);
        assertThat(stranger.get("/health/live").statusCode()).isEqualTo(200);
        assertThat(stranger.get("/health/ready").statusCode()).isEqualTo(200);
        assertThat(stranger.get("/metrics").body()).contains("spillway_events_total", "jvm_memory_used_bytes");
        assertProblem(stranger.get("trials"), 401, "Bearer");
        assertProblem(new Http(server.uri(), "wrong").send("PUT", "trials/x", PROTOCOL), 401, "not valid");
    }

    @Test
    void aProtocolIsCreatedOnceAndAmendedWhenItDiffers() {
        assertThat(api.send("PUT", "trials/plan", PROTOCOL).statusCode()).isEqualTo(201);
        HttpResponse<String> same =
                api.send("PUT", "trials/plan", api.get("trials/plan").body());
        assertThat(same.statusCode()).isEqualTo(200);
        assertThat(same.headers().firstValue("Spillway-Protocol-Version")).hasValue("1");
        assertThat(api.send("PUT", "trials/plan", "alpha: 0.1\n" + PROTOCOL)
                        .headers()
                        .firstValue("Spillway-Protocol-Version"))
                .hasValue("2");
        assertThat(api.json("trials").findValuesAsText("trial")).contains("plan");
        assertThat(api.json("trials/plan/report").get("view").asText()).isEqualTo("open");
        assertProblem(api.send("PUT", "trials/plan", PROTOCOL + "\nalpah: 0.1"), 422, "line 2: unknown key \"alpah\"");
    }

    @Test
    void aBadLineIsNamedAndNothingIsStored() {
        api.send("PUT", "trials/bad", PROTOCOL);
        HttpResponse<String> refused = api.send("POST", "trials/bad/events", OUTCOME + "{}\n" + OUTCOME + "oops");

        assertProblem(refused, 422, "line 2: type is missing");
        assertThat(Http.parse(refused.body()).get("errors").findValuesAsText("line"))
                .containsExactly("2", "4");
        assertProblem(
                api.send(
                        "POST",
                        "trials/bad/events",
                        (OUTCOME + OUTCOME.formatted("é")).getBytes(StandardCharsets.ISO_8859_1)),
                422,
                "line 2: the text is not valid UTF-8");
        assertProblem(api.send("POST", "trials/bad/events", new byte[(16 << 20) + 1]), 413, "in parts");
        assertThat(api.json("trials/bad/report?fresh=true")
                        .at("/counts/outcomes")
                        .asInt())
                .isZero();
    }

    @Test
    void aWrongAddressSaysWhatIsWrong() {
        assertProblem(api.get("trials/none/report?fresh=true"), 404, "no trial \"none\"");
        assertProblem(api.get("trials/none/report?view=secret"), 400, "expected open or closed");
        assertProblem(api.get("trials/none/report?veiw=closed"), 400, "did you mean \"view\"");
        assertProblem(api.get("trials/a%20b/report"), 400, "the trial id");
        assertProblem(api.get("nothing"), 404, "not found");
        assertProblem(api.send("DELETE", "trials/none", ""), 405, "Not Allowed");
    }

    @Test
    void everyFreshReportHasTheLastEventAndHistoryKeepsThemAll() {
        for (int n = 1; n <= 5; n++) {
            api.send("POST", "trials/fresh/events", OUTCOME.formatted("M" + n));
            assertThat(api.json("trials/fresh/report?fresh=true")
                            .at("/counts/outcomes")
                            .asInt())
                    .isEqualTo(n);
        }
        assertThat(all("trials/fresh/history?view=closed&limit=2"))
                .extracting(report -> report.at("/counts/outcomes").asInt())
                .containsExactly(1, 2, 3, 4, 5);
    }

    @Test
    void findingsNameTheirPeopleAndGoWhenResolved() {
        api.send(
                "POST",
                "trials/found/events",
                OUTCOME.formatted("a/1") + OUTCOME.formatted("<b>é</b>") + OUTCOME.formatted("c"));
        api.send("POST", "trials/found/events", "{\"type\":\"nomination\",\"ego_id\":\"E\",\"alter_id\":\"c\"}");

        assertThat(all("trials/found/findings?fresh=true&limit=1"))
                .extracting(item -> item.get("kind").asText() + " "
                        + item.get("participant_id").asText())
                .containsExactly("orphan_outcome <b>é</b>", "orphan_outcome a/1", "unenrolled_index E");
        assertThat(all("trials/found/findings?kind=orphan_outcome&limit=1")).hasSize(2);
    }

    @Test
    void outsideClientsProduceEventsAndReadReportsThroughPoisonAndAbortedTransactions() {
        api.send("PUT", "trials/outside", PROTOCOL);
        TopicCodec codec =
                new TopicCodec("spillway", new RegistryClient(server.kafka().registry()));
        Function<String, byte[]> outcome = id -> codec.encode(
                Topic.OUTCOMES, new Message.Statement("outside", new Event.Outcome(id, "y", "", 1.0, 0)).toAvro());
        Map<String, Object> settings =
                Map.of("bootstrap.servers", server.kafka().bootstrapServers(), "transactional.id", "field-app");
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("spillway.outcomes", 0, "outside", "not Avro".getBytes(UTF_8)));
            producer.send(new ProducerRecord<>("spillway.outcomes", 0, null, outcome.apply("M1")));
            producer.send(new ProducerRecord<>("spillway.outcomes", 1, "another key", outcome.apply("M2")));
            producer.commitTransaction();
            producer.beginTransaction();
            for (int partition = 0; partition < 2; partition++) {
                producer.send(new ProducerRecord<>("spillway.assignments", partition, null, outcome.apply("M3")));
            }
            producer.flush();
            producer.abortTransaction();
        }

        JsonNode report = api.json("trials/outside/report?fresh=true&view=closed");
        assertThat(report.at("/counts/outcomes").asInt()).isEqualTo(2);
        assertThat(all("trials/outside/dead-letters?limit=5"))
                .singleElement()
                .satisfies(letter -> assertThat(
                                Base64.getDecoder().decode(letter.get("value").asText()))
                        .asString()
                        .isEqualTo("not Avro"));

        try (KafkaCluster cluster = new KafkaCluster(
                        Map.of("bootstrap.servers", server.kafka().bootstrapServers()), codec);
                KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
            consumer.assign(cluster.partitions(List.of(Topic.REPORTS_CLOSED), Deadline.in(Duration.ofSeconds(20))));
            List<Report> read = new ArrayList<>();
            await().pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(200))
                        .forEach(record ->
                                read.add(codec.decodeResult(Topic.REPORTS_CLOSED, record.value(), ClosedReport.class)));
                return read.contains(Json.read(report.toString(), ClosedReport.class));
            });
        }
    }

    @Test
    void powerAndBoundariesAreOfferedWithTheCommandsOptions() {
        // R: pt and pchisq with noncentrality, and rpact.
        assertThat(api.json("power?egonetworks=230&effects=0,0,0,0.5&sd=1&icc=0.2&sizes=5")
                        .at("/power/overall")
                        .asDouble())
                .isCloseTo(0.349572, within(1e-5));
        assertThat(api.json("boundaries?looks=0.25,0.5,1&spending=pocock")
                        .at("/looks/2/boundary")
                        .asDouble())
                .isCloseTo(2.226081, within(1e-4));
        assertProblem(api.get("power?egonetworks=230&effects=1&sd=1&icc=2&sizes=5"), 400, "icc");
    }

    private static List<JsonNode> all(String path) {
        List<JsonNode> items = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = api.json(path + "&after=" + URLEncoder.encode(after, UTF_8));
            page.get("items").forEach(items::add);
            after = page.get("next").textValue();
        }
        return items;
    }

    private static void assertProblem(HttpResponse<String> response, int status, String detail) {
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        assertThat(Http.parse(response.body()).get("detail").asText()).contains(detail);
    }
}
