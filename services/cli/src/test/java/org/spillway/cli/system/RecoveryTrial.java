package org.spillway.cli.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;

/** A small trial with one of everything that must outlast a restore: an amendment, a look, alerts, tokens and dead letters. */
final class RecoveryTrial {
    /** A member of the first index, who also stands in a submission and a dead letter. */
    static final String WITHDRAWN = "Wd-4471";

    static final Duration PATIENCE = Duration.ofMinutes(2);

    private RecoveryTrial() {}

    static Protocol protocol(double alpha) {
        return ProtocolReader.read("""
                alpha: %s
                design: {planned_egonetworks: 40}
                analyses: [{name: primary, outcome: y, subgroup_by: group, subgroups: [a, b]}]
                interim: {looks: [0.5, 1], trigger: manual, settle: 0s}
                alerts: {accrual_stalled: 3650d}
                """.formatted(alpha), "t");
    }

    static List<Event> events() {
        Random random = new Random(1);
        long time = Times.micros(Instant.parse("2026-03-02T10:00:00Z"));
        List<Event> events = new ArrayList<>();
        for (int k = 0; k < 24; k++) {
            events.add(new Event.Enrollment("E" + k, Role.INDEX, Map.of("group", k % 4 < 2 ? "a" : "b"), time));
            events.add(new Event.Assignment("E" + k, Arm.values()[k % 2], null, time));
            for (String member : List.of(k == 0 ? WITHDRAWN : "M" + k, "N" + k)) {
                events.add(new Event.Nomination("E" + k, member, false, time));
                events.add(new Event.Outcome(member, "y", "", k % 2 * 3 + random.nextGaussian(), time));
            }
        }
        events.add(new Event.Nomination("E1", WITHDRAWN, false, time));
        events.add(new Event.Outcome("stranger", "y", "", 1.0, time));
        return events;
    }

    /** Returns a token that stands, and then one that is revoked. */
    static List<String> fill(Server server, String prefix) {
        Http api = Http.of(server);
        List<Event> events = events();
        api.put(protocol(0.1));
        api.post("t", events.subList(0, 60));
        api.json("trials/t/report?fresh=true");
        api.put(protocol(0.05));
        api.post("t", events.subList(60, events.size() - 1));
        assertThat(api.send("POST", "trials/t/submissions", """
                {"source": "app", "submissions": [{"id": "17", "facts": [%s, %s]}]}
                """.formatted(
                                        EventWriter.line(events.get(3)), EventWriter.line(events.get(5))))
                        .statusCode())
                .isIn(200, 202);
        assertThat(api.send("POST", "trials/t/looks", "").statusCode()).isEqualTo(201);
        api.post("t", events.subList(events.size() - 1, events.size()));
        for (String garbled : List.of("y of " + WITHDRAWN + " is 3", "no record")) {
            produce(server.kafka(), prefix + ".outcomes", garbled);
            api.json("trials/t/report?fresh=true");
        }
        await().atMost(PATIENCE)
                .until(() ->
                        api.json("trials/t/alerts").findValuesAsText("kind").contains("dead_letters"));
        Http revoked = api.as("statistician", "t");
        api.send("DELETE", "tokens/" + revoked.tokenId(), "");
        return List.of(api.as("blinded", "t").token(), revoked.token());
    }

    static void produce(ServerSettings.External kafka, String topic, String text) {
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(kafka.connection(), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(topic, "t", text));
        }
    }

    /** What the API says of the trial, by path. */
    static ObjectNode answers(Http api) {
        api.json("trials/t/report?fresh=true");
        ObjectNode answers = JsonNodeFactory.instance.objectNode();
        String cut = api.json("trials/t/looks").at("/items/0/as_of/offset").asText();
        for (String path : List.of(
                "",
                "/report?view=open",
                "/report?view=closed",
                "/report?view=closed&as_of=" + cut,
                "/history?view=closed",
                "/looks",
                "/alerts",
                "/findings",
                "/dead-letters")) {
            answers.set("trials/t" + path, api.json("trials/t" + path));
        }
        return answers;
    }

    /** The audit trail, oldest first and without the reads. */
    static List<String> actions(Http api) {
        List<String> actions = new ArrayList<>(api.json("audit?limit=1000").findValuesAsText("action"));
        actions.removeIf("read_closed"::equals);
        Collections.reverse(actions);
        return actions;
    }

    /** Asserts that the trial is as if the withdrawn had never been in it, but for its look. */
    static void assertErased(Http api, JsonNode before) {
        api.assertReports(
                protocol(0.05),
                events().stream()
                        .filter(event -> !event.toString().contains(WITHDRAWN))
                        .toList());
        ObjectNode after = answers(api);
        assertThat(before.toString()).contains(WITHDRAWN);
        assertThat(after.toString()).doesNotContain(WITHDRAWN);
        assertThat(after.get("trials/t/looks").findValues("estimate"))
                .isEqualTo(before.get("trials/t/looks").findValues("estimate"));
        assertThat(after.get("trials/t/dead-letters").findValues("id"))
                .containsExactly(
                        before.get("trials/t/dead-letters").findValues("id").get(1));
        assertThat(actions(api)).containsOnlyOnce("erase", "look_taken");
    }

    /** The files under a folder whose bytes hold the withdrawn's id. */
    static List<Path> traces(Path folder) throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.readString(file, ISO_8859_1).contains(WITHDRAWN)) {
                    found.add(file);
                }
            }
        }
        return found;
    }
}
