package org.spillway.services.server;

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
import java.util.List;
import java.util.stream.Collectors;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.refit.Batch;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

/** The API as any program would call it. */
record Http(URI base, String token) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final ObjectMapper JSON = new ObjectMapper();

    static Http of(Server server) {
        return new Http(server.uri(), server.token());
    }

    HttpResponse<String> send(String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        base.resolve(path.startsWith("/") ? path : "/api/v1/" + path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    HttpResponse<String> send(String method, String path, String body) {
        return send(method, path, body.getBytes(UTF_8));
    }

    HttpResponse<String> get(String path) {
        return send("GET", path, "");
    }

    JsonNode json(String path) {
        HttpResponse<String> response = get(path);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return parse(response.body());
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    void put(Protocol protocol) {
        assertThat(send("PUT", "trials/" + protocol.trial(), ProtocolWriter.yaml(protocol))
                        .statusCode())
                .isIn(200, 201);
    }

    void post(String trial, List<Event> events) {
        String lines = events.stream().map(EventWriter::line).collect(Collectors.joining("\n"));
        assertThat(send("POST", "trials/" + trial + "/events", lines).statusCode())
                .isEqualTo(202);
    }

    /** Asserts that the fresh reports are those of the batch, to the last digit. */
    void assertReports(Protocol protocol, List<Event> events) {
        Reports batch = Batch.of(protocol, events);
        for (View view : View.values()) {
            ObjectNode live =
                    (ObjectNode) json("trials/" + protocol.trial() + "/report?fresh=true&view=" + Spelling.of(view));
            ObjectNode expected = (ObjectNode) parse(Json.compact(batch.in(view)));
            assertThat(live.without("as_of").toString())
                    .isEqualTo(expected.without("as_of").toString());
        }
    }
}
