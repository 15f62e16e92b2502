package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.runtime.embedded.EmbeddedBroker;
import org.spillway.runtime.embedded.EmbeddedRegistry;
import org.spillway.server.api.ServiceRole;
import org.spillway.server.source.MockApp;
import org.spillway.server.source.MockKobo;
import org.spillway.server.source.SourceFile;
import org.spillway.server.startup.RoleSettings;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;

/** Two intakes have the same source. Each is given an app of its own, so that it shows which of them polls. */
@Tag("system")
class SharedSourceTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @TempDir
    Path dir;

    @Test
    void oneInstancePollsAtATimeAndAnotherTakesOver() throws IOException {
        Files.writeString(dir.resolve("mapping.yaml"), SourceServer.MAPPING);
        try (MockKobo first = new MockKobo();
                MockKobo second = new MockKobo();
                EmbeddedBroker broker = EmbeddedBroker.start(dir.resolve("kafka"), 0);
                EmbeddedRegistry registry = EmbeddedRegistry.start(Files.createDirectory(dir.resolve("registry")), 0)) {
            ServerSettings.Kafka kafka =
                    new ServerSettings.External(broker.bootstrapServers(), Map.of(), registry.uri());
            try (Server a = intake("a", kafka, first);
                    Server b = intake("b", kafka, second)) {
                boolean aLeads = id("a").compareTo(id("b")) < 0;
                MockKobo leading = aLeads ? first : second;
                MockKobo waiting = aLeads ? second : first;
                Server follower = aLeads ? b : a;
                awaitRequests(leading, 6);
                int asked = waiting.requestTimes.size();
                String seen = sources(follower);
                awaitRequests(leading, 6);
                assertThat(waiting.requestTimes).hasSize(asked);
                await().atMost(PATIENCE).until(() -> !sources(follower).equals(seen));

                (aLeads ? a : b).close();
                awaitRequests(waiting, 3);
                assertThat(waiting.requestTimes.get(asked)).isGreaterThan(Collections.max(leading.requestTimes));
            }
        }
    }

    private Server intake(String name, ServerSettings.Kafka kafka, MockApp app) throws IOException {
        Path file = Files.writeString(
                dir.resolve(name + ".yaml"),
                "sources: [{name: field, trial: t, url: '%s', mapping: mapping.yaml, every: 200ms, %s}]"
                        .formatted(app.url(), app.settings()));
        return Server.start(
                new ServerSettings(dir.resolve(name), ServerSettings.LOOPBACK, 0, "secret", kafka, "s", 2)
                        .with(RoleSettings.of(ServiceRole.INTAKE)),
                List.of(),
                SourceFile.read(file, SourceServer.ENVIRONMENT, warning -> {}));
    }

    private String id(String name) throws IOException {
        return Files.readString(dir.resolve(name).resolve("instance.id"));
    }

    private static void awaitRequests(MockApp app, int more) {
        int enough = app.requestTimes.size() + more;
        await().atMost(PATIENCE).until(() -> app.requestTimes.size() >= enough);
    }

    private static String sources(Server server) {
        HttpRequest request = HttpRequest.newBuilder(server.uri().resolve("/api/v1/sources"))
                .header("Authorization", "Bearer secret")
                .build();
        return HttpClient.newHttpClient()
                .sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .join()
                .body();
    }
}
