package org.spillway.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.Json;

/** A trial's dead letters, as the server writes them. */
public final class DeadLetterClient {
    private final ApiConnection requests;

    DeadLetterClient(ApiConnection requests) {
        this.requests = requests;
    }

    public List<JsonNode> list(String trial) {
        return list(query -> requests.to(trial, "/dead-letters?" + query));
    }

    /** The open ones that name no trial that exists. A token for one trial gets none. */
    public List<JsonNode> unclaimed() {
        return list(query -> requests.at("/dead-letters?open=true&unclaimed=true&" + query));
    }

    private List<JsonNode> list(Function<String, HttpRequest.Builder> address) {
        List<JsonNode> letters = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = read(address.apply("after=" + URLEncoder.encode(after, UTF_8)), "items");
            page.path("items").forEach(letters::add);
            after = page.path("next").textValue();
        }
        return letters;
    }

    /** With no mended events, the server reads the original bytes again. */
    public JsonNode resend(String trial, String letter, String mended) {
        if (!letter.matches("\\d+-\\d+")) {
            throw new InputException("expected a letter's id, such as 0-17, as `spillway dead-letters` lists it");
        }
        return read(
                requests.to(trial, "/dead-letters/" + letter + "/resend")
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(mended)),
                "accepted");
    }

    private JsonNode read(HttpRequest.Builder request, String field) {
        return requests.parse(requests.send(request), body -> {
            JsonNode answer = Json.read(body, JsonNode.class);
            return answer.has(field) ? answer : null;
        });
    }
}
