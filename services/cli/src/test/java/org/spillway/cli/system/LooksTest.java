package org.spillway.cli.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.cli.command.Spillway;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.server.webhook.AlertSink;
import org.spillway.server.webhook.AlertSinkFile;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

class LooksTest {
    private static final Protocol PROTOCOL = ProtocolReader.read("""
            design: {planned_egonetworks: 100}
            analyses: [{name: primary, outcome: y}]
            interim: {looks: [0.5, 1], trigger: manual, settle: 200ms}
            """, "t");

    private final List<Received> received = new CopyOnWriteArrayList<>();
    private final AtomicBoolean boardIsDown = new AtomicBoolean(true);
    private HttpServer receiver;

    @BeforeEach
    void startReceiver() throws IOException {
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            boolean fails = path.equals("/board") ? boardIsDown.get() : at(path).size() < 3;
            Alert alert = Json.read(new String(exchange.getRequestBody().readAllBytes(), UTF_8), Alert.class);
            received.add(new Received(
                    path,
                    exchange.getRequestHeaders().getFirst("webhook-id"),
                    exchange.getRequestHeaders().getFirst("webhook-signature"),
                    alert,
                    !fails));
            exchange.sendResponseHeaders(fails ? 500 : 204, -1);
            exchange.close();
        });
        receiver.start();
    }

    @AfterEach
    void stopReceiver() {
        receiver.stop(0);
    }

    @Test
    void aLookOutlivesCorrectionsAnAmendmentAndARestartAndItsAlertsArriveOnce(@TempDir Path dir) {
        List<AlertSink> sinks = AlertSinkFile.read(
                """
                sinks:
                  - {name: team, url: 'http://127.0.0.1:PORT/team', secret: the secret of the team}
                  - {name: board, url: 'http://127.0.0.1:PORT/board', secret: the secret of the board, view: closed}
                """.replace("PORT", Integer.toString(receiver.getAddress().getPort())), Map.of());
        JsonNode look;
        JsonNode report;
        try (Server server = Server.start(ServerSettings.embedded(dir, 0), sinks)) {
            Http api = Http.of(server);
            api.put(PROTOCOL);
            assertThat(api.send("POST", "trials/t/looks", "").statusCode()).isEqualTo(409);
            api.post("t", events(3, 1));
            HttpResponse<String> taken = api.send("POST", "trials/t/looks", "");
            assertThat(taken.statusCode()).isEqualTo(201);
            look = Http.parse(taken.body());
            report = api.json("trials/t/report?view=closed");
            assertThat(look.get("fraction").asDouble()).isEqualTo(0.6);
            assertThat(look.get("decision").asText()).isEqualTo("stop_for_benefit");
            assertThat(look.get("estimate")).isEqualTo(report.at("/analyses/0/overall/estimate"));

            api.post("t", events(0, 2));
            api.put(ProtocolReader.read(ProtocolWriter.json(PROTOCOL).replace("0.05", "0.01"), "t"));
            await().atMost(Duration.ofSeconds(60)).until(() -> accepted("/team").contains("look_taken"));
        }
        assertThat(at("/team").subList(0, 4))
                .extracting(Received::id)
                .containsOnly(at("/team").get(0).id());
        assertThat(accepted("/board")).isEmpty();

        boardIsDown.set(false);
        try (Server server = Server.start(ServerSettings.embedded(dir, 0), sinks)) {
            Http api = Http.of(server);
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> accepted("/board").containsAll(List.of("look_taken", "boundary_crossed")));

            assertThat(api.json("trials/t/report?view=closed&fresh=true")
                            .at("/analyses/0/overall/estimate")
                            .asDouble())
                    .isLessThan(1);
            assertThat(api.json("trials/t/looks").get("items")).containsExactly(look);
            assertThat(api.json("trials/t/report?view=closed&as_of=" + look.at("/as_of/offset")))
                    .isEqualTo(report);
            assertThat(api.get("trials/t/report?as_of=999999").statusCode()).isEqualTo(400);
            assertThat(api.json("trials/t/alerts").get("items"))
                    .filteredOn(alert -> alert.get("kind").asText().matches("look_taken|boundary_crossed"))
                    .extracting(alert -> alert.get("revision").asInt())
                    .containsExactly(1, 1);
            assertThat(api.json("trials/t/alerts?view=open").findValuesAsText("view"))
                    .containsOnly("open");
            assertThat(run(server, "looks")).contains("Stop for a rise");
            assertThat(run(server, "report", "--look=1"))
                    .contains("protocol version 1", "Look 1 crossed the boundary for a rise");
            assertThat(run(server, "report", "--view=closed")).contains("have since been corrected");
            assertThat(run(server, "alerts")).contains("Look taken").doesNotContain("boundary");
            assertThat(run(server, "report", "--as-of=" + look.at("/as_of/offset")))
                    .contains("protocol version 1");
        }
        assertThat(at("/team"))
                .allMatch(one ->
                        one.alert().audience() == View.OPEN && one.signature().startsWith("v1,"));
    }

    private static String run(Server server, String... words) {
        StringWriter out = new StringWriter();
        String[] args = Stream.concat(Stream.of(words), Stream.of("--trial=t", "--url=" + server.uri()))
                .toArray(String[]::new);
        assertThat(Spillway.run(
                        args, new PrintWriter(out), new PrintWriter(out), Map.of("SPILLWAY_TOKEN", server.token())))
                .as("%s", out)
                .isZero();
        return out.toString();
    }

    private static List<Event> events(double effect, long time) {
        Random random = new Random(1);
        List<Event> events = new ArrayList<>();
        for (int k = 0; k < 60; k++) {
            events.add(new Event.Enrollment("E" + k, Role.INDEX, Map.of(), 0));
            events.add(new Event.Assignment("E" + k, Arm.values()[k % 2], null, 0));
            events.add(new Event.Nomination("E" + k, "M" + k, false, 0));
            events.add(new Event.Outcome("M" + k, "y", "", k % 2 * effect + random.nextGaussian(), time));
        }
        return events;
    }

    private List<Received> at(String path) {
        return received.stream().filter(one -> one.path().equals(path)).toList();
    }

    private List<String> accepted(String path) {
        return at(path).stream()
                .filter(Received::accepted)
                .map(one -> one.alert().kind())
                .toList();
    }

    private record Received(String path, String id, String signature, Alert alert, boolean accepted) {}
}
