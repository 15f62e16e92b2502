package org.spillway.cli.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.cli.command.Spillway;
import org.spillway.runtime.disk.SharedDisk;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.server.monitor.Monitor;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.SharedServer;

@ExtendWith(SharedServer.class)
class DeadLettersTest {
    private static final String PROTOCOL = "analyses: [{name: primary, outcome: y}]\ninterim: {settle: 1s}";
    private static final String MENDED =
            "{\"type\":\"outcome\",\"participant_id\":\"M1\",\"outcome\":\"y\",\"value\":1}";

    private static Server server;
    private static Http owner;

    @BeforeAll
    static void start(Server shared) {
        server = shared;
        owner = Http.of(server);
    }

    @Test
    void aListedLetterIsMendedAndResentOnceAndItsMarkOutlivesTheMonitor() {
        owner.send("PUT", "trials/mend", PROTOCOL);
        Schema schema = SchemaBuilder.record("Assignment")
                .namespace("org.spillway.avro")
                .fields()
                .requiredString("trial_id")
                .requiredString("participant_id")
                .requiredString("arm")
                .endRecord();
        try (KafkaCluster cluster = SharedServer.cluster(server)) {
            SharedServer.produce(
                    server,
                    "assignments",
                    null,
                    cluster.codec()
                            .format()
                            .encode(
                                    "mend",
                                    new GenericRecordBuilder(schema)
                                            .set("trial_id", "mend")
                                            .set("participant_id", "E1")
                                            .set("arm", "treatmnt")
                                            .build()));
        }
        JsonNode letter = letters("mend").get(0);
        String id = letter.get("id").asText();
        String text = letter.get("text").asText();
        Http statistician = owner.as("statistician", "mend");

        assertThat(text).isEqualTo("{\"type\":\"assignment\",\"participant_id\":\"E1\",\"arm\":\"treatmnt\"}");
        assertThat(resend(statistician, "mend", id, "")).isEqualTo(422);
        assertThat(resend(statistician, "mend", id, text)).isEqualTo(422);
        assertThat(letters("mend").get(0).get("resent").asBoolean()).isFalse();
        assertThat(resend(statistician, "mend", id, text.replace("treatmnt", "control")))
                .isEqualTo(202);
        assertThat(resend(statistician, "mend", id, MENDED)).isEqualTo(409);

        assertThat(letters("mend").get(0).get("resent").asBoolean()).isTrue();
        assertThat(count("mend", "participants")).isEqualTo(1);
        assertThat(owner.actionsOf(statistician))
                .hasSize(4)
                .allMatch(action -> action.startsWith("resend_letter POST"));
        try (KafkaCluster cluster = SharedServer.cluster(server);
                Monitor restarted = new Monitor(cluster, SharedDisk.map())) {
            restarted.catchUp(Deadline.in(Duration.ofMinutes(1)));
            assertThat(restarted.isResent(id)).isTrue();
        }
    }

    @Test
    void theAlertStandsUntilEveryLetterIsResentEvenOneFromBeforeTheProtocol() {
        SharedServer.produce(server, "outcomes", "alerted", "early".getBytes(UTF_8));
        letters("alerted");
        // An alert keeps its first words, so it must not be raised between the two letters.
        owner.send("PUT", "trials/alerted", PROTOCOL.replace("1s", "5m"));
        SharedServer.produce(server, "outcomes", "alerted", "late".getBytes(UTF_8));
        List<String> ids = letters("alerted").findValuesAsText("id");
        owner.send("PUT", "trials/alerted", PROTOCOL);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> !alert("alerted").path("resolved").asBoolean(true));

        resend(owner, "alerted", ids.get(0), MENDED);
        assertThat(alert("alerted").path("resolved").asBoolean()).isFalse();
        resend(owner, "alerted", ids.get(1), "[]");

        await().atMost(Duration.ofMinutes(1))
                .until(() -> alert("alerted").path("resolved").asBoolean());
    }

    @Test
    void aResentEventWithNoTimeDoesNotUndoALaterRetraction(@TempDir Path dir) throws IOException {
        SharedServer.produce(server, "outcomes", "undo", "M1,y,1".getBytes(UTF_8));
        String id = letters("undo").get(0).get("id").asText();
        owner.send("POST", "trials/undo/events", MENDED.replace("\"value\":1", "\"retracted\":true"));
        Path mended = Files.writeString(dir.resolve("mended.json"), MENDED);

        assertThat(command("--trial=undo")).contains(id + "  waiting", "M1,y,1");
        assertThat(command("--trial=undo", "--resend=" + id, "--with=" + mended))
                .contains("as 1 event.");

        assertThat(count("undo", "outcomes")).isZero();
    }

    @Test
    void theOriginalBytesAreTakenOnceTheRegistryHasTheirSchema() {
        Function<String, GenericRecord> outcome = name -> new GenericRecordBuilder(SchemaBuilder.record(name)
                        .fields()
                        .requiredString("trial_id")
                        .requiredString("participant_id")
                        .requiredString("outcome")
                        .requiredDouble("value")
                        .endRecord())
                .set("trial_id", "unregistered")
                .set("participant_id", "M1")
                .set("outcome", "y")
                .set("value", 2.0)
                .build();
        try (KafkaCluster cluster = SharedServer.cluster(server)) {
            ByteBuffer value = ByteBuffer.wrap(cluster.codec().format().encode("first", outcome.apply("First")));
            SharedServer.produce(
                    server,
                    "outcomes",
                    "unregistered",
                    value.putInt(1, value.getInt(1) + 1).array());
            String id = letters("unregistered").get(0).get("id").asText();
            assertThat(resend(owner, "unregistered", id, "")).isEqualTo(422);

            cluster.codec().format().encode("second", outcome.apply("Second"));

            await().atMost(Duration.ofMinutes(1)).until(() -> resend(owner, "unregistered", id, "") == 202);
        }
        assertThat(count("unregistered", "outcomes")).isEqualTo(1);
    }

    @Test
    void anotherTrialsLetterIsOutOfReachAndAStrayOneNeedsATokenForAllTrials() {
        owner.send("PUT", "trials/mine", PROTOCOL);
        owner.send("PUT", "trials/theirs", PROTOCOL);
        SharedServer.produce(server, "outcomes", null, "a stray".getBytes(UTF_8));
        SharedServer.produce(server, "outcomes", "theirs", new byte[] {1, 2});
        JsonNode theirs = letters("theirs").get(0);
        String stray = owner.json("dead-letters").findParents("text").stream()
                .filter(letter -> letter.get("text").asText().equals("a stray"))
                .findFirst()
                .orElseThrow()
                .get("id")
                .asText();

        assertThat(theirs.get("text").isNull()).isTrue();
        assertThat(resend(owner, "mine", theirs.get("id").asText(), MENDED)).isEqualTo(404);
        assertThat(resend(owner, "mine", "0-999999", MENDED)).isEqualTo(404);
        assertThat(resend(owner.as("statistician", "mine"), "mine", stray, MENDED))
                .isEqualTo(404);
        assertThat(resend(owner.as("statistician", null), "mine", stray, MENDED))
                .isEqualTo(202);
        assertThat(count("mine", "outcomes")).isEqualTo(1);
    }

    private static JsonNode letters(String trial) {
        return owner.json("trials/" + trial + "/dead-letters?fresh=true").get("items");
    }

    private static JsonNode alert(String trial) {
        return owner.json("trials/" + trial + "/alerts").at("/items/0");
    }

    private static int resend(Http caller, String trial, String letter, String body) {
        return caller.send("POST", "trials/" + trial + "/dead-letters/" + letter + "/resend", body)
                .statusCode();
    }

    private static long count(String trial, String name) {
        return owner.json("trials/" + trial + "/report?fresh=true")
                .get("counts")
                .get(name)
                .asLong();
    }

    private static String command(String... options) {
        StringWriter out = new StringWriter();
        int status = Spillway.run(
                Stream.concat(Stream.of("dead-letters"), Stream.of(options)).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(out),
                Map.of("SPILLWAY_URL", server.uri().toString(), "SPILLWAY_TOKEN", server.token()));
        assertThat(status).as(out.toString()).isZero();
        return out.toString();
    }
}
