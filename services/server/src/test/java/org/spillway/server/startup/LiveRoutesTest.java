package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.server.monitor.LiveUpdates;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LiveRoutesTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static Server server;
    private static Http api;

    @BeforeAll
    static void start(@TempDir Path dir) {
        server = Server.start(ServerSettings.embedded(dir, 0));
        api = Http.of(server);
        MidCourseTrial.send(api, "step");
        api.send("PUT", "trials/other", "analyses: [{name: primary, outcome: y}]");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aStreamStartsWithTheOpenReportAndEndsWhenItsTokenIsRevoked() {
        JsonNode token = MidCourseTrial.token(api, "statistician", "step");
        Iterator<String> lines =
                stream("step", token.get("token").asText()).body().iterator();

        assertThat(lines.next()).isEqualTo("event: report");
        assertThat(lines.next())
                .isEqualTo("data: " + api.get("trials/step/report").body());
        api.send("DELETE", "tokens/" + token.get("id").asText(), "");
        List<String> rest = new ArrayList<>();
        lines.forEachRemaining(rest::add);
        assertThat(String.join("\n", rest)).contains("event: alert").doesNotContain("event: look", "closed");
    }

    @Test
    void theSeriesEndsWithTheLatestReportAndTheOpenOneHasNoEstimates() {
        JsonNode points = api.json("trials/step/series?view=closed").get("points");

        assertThat(points.size()).isGreaterThan(3);
        assertThat(points.get(points.size() - 1).at("/analyses/0/overall/lower").asDouble())
                .isNegative()
                .isEqualTo(api.json("trials/step/report?view=closed")
                        .at("/analyses/0/overall/anytime/lower")
                        .asDouble());
        assertThat(api.get("trials/step/series").body()).contains("needed").doesNotContain("estimate", "overall");
    }

    @Test
    void theOverviewKeepsToTheCallersTrialsAndToStandingOpenAlerts() {
        Http scoped = new Http(
                server.uri(),
                MidCourseTrial.token(api, "statistician", "step").get("token").asText());
        JsonNode items = scoped.json("overview").get("items");

        assertThat(api.json("overview").get("items")).hasSize(2);
        assertThat(items).hasSize(1);
        assertThat(items.at("/0/planned").asInt()).isEqualTo(600);
        assertThat(items.findValuesAsText("kind")).contains("look_taken").doesNotContain("look_due", "anytime_effect");
    }

    @Test
    void thePlannedBoundariesAreTheProtocols() {
        assertThat(api.json("trials/step/boundaries")).isEqualTo(api.json("boundaries?looks=0.25,0.75,1"));
        assertThat(api.json("trials/other/boundaries").get("looks")).isEmpty();
    }

    @Test
    void theStaticFilesNeedNoTokenAndNoOtherResourceIsServed() {
        Http stranger = new Http(server.uri(), null);

        assertThat(List.of("/", "/dashboard/main.js", "/dashboard/lib/d3.js", "/dashboard/lib/preact.js"))
                .allMatch(path -> stranger.get(path).statusCode() == 200);
        assertThat(List.of("/dashboard/absent.js", "/dashboard/ui", "/dashboard/..%2Fcases%2FREADME.md"))
                .allMatch(path -> stranger.get(path).statusCode() / 100 == 4);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void streamsOutnumberTheRequestThreadsUpToALimitAndEndCleanlyAtShutdown() {
        List<HttpResponse<Stream<String>>> streams = new ArrayList<>();
        while (streams.size() < LiveUpdates.MOST_READERS) {
            Stream.generate(() -> request("other", server.token()))
                    .limit(LiveUpdates.MOST_READERS / 20)
                    .toList()
                    .forEach(answer -> streams.add(answer.join()));
        }
        assertThat(stream("other", server.token()).statusCode()).isEqualTo(503);
        assertThat(api.get("trials").statusCode()).isEqualTo(200);

        server.close();

        assertThat(streams).allMatch(answer -> answer.body().toList().contains("event: report"));
    }

    private static HttpResponse<Stream<String>> stream(String trial, String token) {
        return request(trial, token).join();
    }

    private static CompletableFuture<HttpResponse<Stream<String>>> request(String trial, String token) {
        HttpRequest request = HttpRequest.newBuilder(server.uri().resolve("/api/v1/trials/" + trial + "/stream"))
                .header("Authorization", "Bearer " + token)
                .build();
        return CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofLines());
    }
}
