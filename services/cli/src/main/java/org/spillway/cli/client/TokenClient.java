package org.spillway.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.Json;

/** A server's tokens, as the server writes them. */
public final class TokenClient {
    private final ApiConnection requests;

    TokenClient(ApiConnection requests) {
        this.requests = requests;
    }

    /** The grant has the fields of {@code POST /tokens}. */
    public JsonNode create(JsonNode grant) {
        return read(
                requests.at("/tokens")
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(grant.toString())),
                "token");
    }

    public List<JsonNode> list() {
        List<JsonNode> tokens = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = read(requests.at("/tokens?after=" + URLEncoder.encode(after, UTF_8)), "items");
            page.path("items").forEach(tokens::add);
            after = page.path("next").textValue();
        }
        return tokens;
    }

    public void revoke(String id) {
        // Checked here, so that a whole token given by mistake never goes into an address.
        if (!id.matches("[0-9a-f]{16}")) {
            throw new InputException("expected a token's id, the 16 characters that `spillway token list` shows");
        }
        requests.send(requests.at("/tokens/" + id).DELETE());
    }

    private JsonNode read(HttpRequest.Builder request, String field) {
        return requests.parse(requests.send(request), body -> {
            JsonNode answer = Json.read(body, JsonNode.class);
            return answer.has(field) ? answer : null;
        });
    }
}
