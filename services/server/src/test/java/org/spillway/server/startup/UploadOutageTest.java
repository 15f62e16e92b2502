package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spillway.server.startup.Uploading.ok;
import static org.spillway.server.startup.Uploading.upload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.runtime.embedded.EmbeddedBroker;
import org.spillway.runtime.embedded.EmbeddedRegistry;

/** Whatever part of a send was stored before Kafka or the registry went away, sending again finishes it. */
@Tag("system")
class UploadOutageTest {
    private static final int INDEXES = 4000;

    @TempDir
    Path dir;

    private EmbeddedBroker broker;
    private EmbeddedRegistry registry;

    @Test
    void aSendAndAResendThatAreCutShortAreFinishedByARepeatAndUndoneAsOne() throws Exception {
        broker = EmbeddedBroker.start(dir.resolve("kafka"), 0);
        registry = EmbeddedRegistry.start(Files.createDirectory(dir.resolve("registry")), 0);
        ServerSettings.Kafka kafka = new ServerSettings.External(broker.bootstrapServers(), Map.of(), registry.uri());
        try (Server server = Server.start(
                new ServerSettings(dir.resolve("data"), ServerSettings.LOOPBACK, 0, "secret", kafka, "spillway", 1))) {
            Http api = Http.of(server);
            api.send("PUT", "trials/t", UploadTest.PROTOCOL);
            Function<String, HttpResponse<String>> send = prefix -> upload(
                    api,
                    "t/files",
                    "m.csv",
                    UploadSourceTest.members(INDEXES, prefix),
                    UploadSourceTest.whole("most_retractions=99999"));

            registry.close();
            assertThat(send.apply("M").statusCode()).isIn(200, 503);
            registry = EmbeddedRegistry.start(
                    dir.resolve("registry"), registry.uri().getPort());
            cutShort(server, () -> send.apply("M"), "outcomes", 0);
            String first = report(api);
            assertThat(Http.parse(first).at("/counts/members").asInt()).isEqualTo(2 * INDEXES);

            JsonNode second = cutShort(server, () -> send.apply("N"), "nominations", size("nominations"));
            assertThat(Http.parse(report(api)).get("counts"))
                    .isEqualTo(Http.parse(first).get("counts"));

            ok(api.send("POST", "trials/t/files/" + second.at("/source/upload").asText() + "/undo", ""));
            assertThat(report(api)).isEqualTo(first);
            assertThat(ok(upload(
                                    api,
                                    "t/files?dry_run=true",
                                    "m.csv",
                                    UploadSourceTest.members(INDEXES, "M"),
                                    UploadSourceTest.whole()))
                            .at("/source/listed/added"))
                    .isEmpty();
        } finally {
            registry.close();
            broker.close();
        }
    }

    /** Stops the broker once the topic has grown, and gives the answer to a repeat. */
    private JsonNode cutShort(Server server, Supplier<HttpResponse<String>> send, String topic, long size)
            throws Exception {
        int port = Integer.parseInt(broker.bootstrapServers().replaceFirst(".*:", ""));
        CompletableFuture<HttpResponse<String>> answer = CompletableFuture.supplyAsync(send);
        await().pollInterval(Duration.ofMillis(1)).atMost(Duration.ofMinutes(1)).until(() -> size(topic) > size);
        broker.close();
        assertThat(answer.get().statusCode()).as(answer.get().body()).isIn(200, 503);
        broker = EmbeddedBroker.start(dir.resolve("kafka"), port);
        await().atMost(Duration.ofMinutes(2)).until(server::isReady);
        return ok(await().atMost(Duration.ofMinutes(2)).until(send::get, again -> again.statusCode() != 503));
    }

    private long size(String topic) {
        return dir.resolve("kafka/spillway." + topic + "-0/" + "0".repeat(20) + ".log")
                .toFile()
                .length();
    }

    private static String report(Http api) {
        return ((ObjectNode) api.json("trials/t/report?fresh=true&view=closed"))
                .without("as_of")
                .toString();
    }
}
