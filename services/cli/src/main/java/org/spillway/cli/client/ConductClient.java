package org.spillway.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;

/** The routes by which one trial is run: randomization, visits, meetings and the lock. */
public final class ConductClient {
    private final ApiConnection requests;
    private final String trial;

    ConductClient(ApiConnection requests, String trial) {
        this.requests = requests;
        this.trial = trial;
    }

    /** What a request gave, with the server's warnings. */
    public record Answer(JsonNode json, List<String> warnings) {}

    /** Sends the fields that are not null, which are given as name, value, name, value. */
    public Answer post(String path, @Nullable Object... fields) {
        HttpResponse<String> answer = requests.send(requests.to(trial, path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Json.compact(pairs(fields)))));
        return new Answer(
                requests.parse(answer, body -> Json.read(body, JsonNode.class)),
                answer.headers().allValues("Spillway-Warning"));
    }

    /** The answer's text, as the server wrote it. The query is given likewise. */
    public String get(String path, @Nullable Object... query) {
        String parameters = pairs(query).entrySet().stream()
                .map(one ->
                        one.getKey() + "=" + URLEncoder.encode(one.getValue().toString(), UTF_8))
                .collect(Collectors.joining("&"));
        return requests.send(requests.to(trial, path + (parameters.isEmpty() ? "" : "?" + parameters)))
                .body();
    }

    /** The path of one meeting. */
    public static String meeting(String name) {
        return "/meetings/" + URLEncoder.encode(name, UTF_8).replace("+", "%20");
    }

    private static Map<String, Object> pairs(@Nullable Object[] fields) {
        Map<String, Object> pairs = new LinkedHashMap<>();
        for (int i = 0; i < fields.length; i += 2) {
            Object value = fields[i + 1];
            if (value != null) {
                pairs.put(
                        String.valueOf(fields[i]),
                        value instanceof Enum<?> word
                                ? Spelling.of(word)
                                : value instanceof LocalDate day ? day.toString() : value);
            }
        }
        return pairs;
    }
}
