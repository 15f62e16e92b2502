package org.spillway.server.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

/** The API as any program would call it. */
public record Http(URI base, String token) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final ObjectMapper JSON = new ObjectMapper();

    public static Http of(Server server) {
        return new Http(server.uri(), server.token());
    }

    public Http with(String another) {
        return new Http(base, another);
    }

    /** The holder of a new token, for one trial or with null for all. */
    public Http as(String role, String trial) {
        String grant = JSON.createObjectNode()
                .put("name", "a " + role)
                .put("role", role)
                .put("trial", trial)
                .toString();
        return with(
                parse(send("POST", "tokens", grant).body()).required("token").asText());
    }

    public String tokenId() {
        return token.split("_")[1];
    }

    /** The action and detail of each of the holder's entries in the audit trail, oldest first. */
    public List<String> actionsOf(Http holder) {
        List<String> actions = new ArrayList<>();
        for (JsonNode entry : json("audit").get("items")) {
            if (entry.get("actor_id").asText().equals(holder.tokenId())) {
                actions.add(
                        0,
                        entry.get("action").asText() + " " + entry.get("detail").asText());
            }
        }
        return actions;
    }

    Stream<String> lines(String path) {
        HttpResponse<Stream<String>> answer = send("GET", path, new byte[0], HttpResponse.BodyHandlers.ofLines());
        assertThat(answer.statusCode()).isEqualTo(200);
        return answer.body();
    }

    /** Does not wait for the body, which a stream never ends. */
    public int status(String method, String path) {
        HttpResponse<Stream<String>> answer = send(method, path, new byte[0], HttpResponse.BodyHandlers.ofLines());
        answer.body().close();
        return answer.statusCode();
    }

    public HttpResponse<String> send(String method, String path, byte[] body) {
        return send(method, path, body, HttpResponse.BodyHandlers.ofString());
    }

    public <T> HttpResponse<T> send(String method, String path, byte[] body, HttpResponse.BodyHandler<T> reader) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        base.resolve(path.startsWith("/") ? path : "/api/v1/" + path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        return CLIENT.sendAsync(request.build(), reader).join();
    }

    public HttpResponse<String> send(String method, String path, String body) {
        return send(method, path, body.getBytes(UTF_8));
    }

    public HttpResponse<String> get(String path) {
        return send("GET", path, "");
    }

    public JsonNode json(String path) {
        HttpResponse<String> response = get(path);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return parse(response.body());
    }

    /** The name has any labels in it, as they are served. */
    public double metric(String name) {
        return get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    public static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void put(Protocol protocol) {
        assertThat(send("PUT", "trials/" + protocol.trial(), ProtocolWriter.yaml(protocol))
                        .statusCode())
                .isIn(200, 201);
    }

    public void post(String trial, List<Event> events) {
        String lines = events.stream().map(EventWriter::line).collect(Collectors.joining("\n"));
        assertThat(send("POST", "trials/" + trial + "/events", lines).statusCode())
                .isEqualTo(202);
    }

    /** Asserts that the fresh reports are those of the batch, to the last digit. */
    public void assertReports(Protocol protocol, List<Event> events) {
        Reports batch = BatchReports.of(protocol, events);
        for (View view : View.values()) {
            ObjectNode live =
                    (ObjectNode) json("trials/" + protocol.trial() + "/report?fresh=true&view=" + Spelling.of(view));
            ObjectNode expected = (ObjectNode) parse(Json.compact(batch.in(view)));
            assertThat(live.without(List.of("as_of", "computed_by")).toString())
                    .isEqualTo(expected.without(List.of("as_of", "computed_by")).toString());
        }
    }
}
