package org.spillway.server.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spillway.ingest.imports.apps.Interview;
import org.spillway.trial.report.Json;

/** Answers are text, an empty repeat is absent, {@code _uuid} changes with each edit, and unsorted rows are in no order. */
public final class MockKobo extends MockApp {
    @Override
    public String settings() {
        return "app: kobo, asset: aBc, token_env: SECRET, webhook_secret_env: HOOK";
    }

    public synchronized ObjectNode submission(int id) {
        Interview one = interviews.get(id);
        ObjectNode json = AppHttp.JSON
                .createObjectNode()
                .put("_id", id)
                .put("_uuid", "u" + one.changed().hashCode());
        json.put("index_id", "E" + id)
                .put("group", one.arm())
                .put("name", UNMAPPED)
                .put("__version__", "v" + askedAs.get(id))
                .putObject("_validation_status");
        if (one.rejected()) {
            json.withObjectProperty("_validation_status").put("uid", "validation_status_not_approved");
        }
        one.risks()
                .forEach((member, risk) -> json.withArrayProperty("friend")
                        .addObject()
                        .put("friend/friend_id", member)
                        .put("friend/" + askedAs.get(id), risk)
                        .put("friend/nickname", UNMAPPED));
        return json;
    }

    @Override
    Reply answer(String request, String authorization, Map<String, String> parameters, String body) {
        String rest = request.replace("GET /api/v2/assets/aBc/", "");
        if (!rest.matches("|data/|versions/v.*/") || !authorization.equals("Token " + SECRET)) {
            return Reply.refusal(404);
        }
        if (rest.isEmpty()) {
            return Reply.ok(Map.of("deployed_version_id", "v" + riskQuestion));
        }
        if (rest.startsWith("versions/")) {
            String risk = rest.substring("versions/v".length(), rest.length() - 1);
            return Reply.ok(Map.of(
                    "content",
                    Map.of(
                            "survey",
                            Stream.of(
                                            "text index_id",
                                            "text group",
                                            "text name",
                                            "begin_repeat friend",
                                            "text friend_id",
                                            "decimal " + risk,
                                            "text nickname",
                                            "end_repeat ")
                                    .map(row -> row.split(" ", -1))
                                    .map(row -> Map.of("type", row[0], "name", row[1]))
                                    .toList())));
        }
        JsonNode condition = Json.read(parameters.get("query"), JsonNode.class).get("_id");
        List<Integer> matching = ("{\"_id\":1}".equals(parameters.get("sort"))
                        ? interviews
                        : interviews.descendingMap())
                .keySet().stream()
                        .filter(id -> condition.has("$gt")
                                ? id > condition.get("$gt").asInt()
                                : condition.get("$in").valueStream().anyMatch(one -> one.asInt() == id))
                        .toList();
        List<ObjectNode> results = new ArrayList<>();
        for (int id : matching.subList(0, Math.min(matching.size(), Integer.parseInt(parameters.get("limit"))))) {
            if (parameters.containsKey("fields")) {
                results.add(submission(id).retain(Json.read(parameters.get("fields"), String[].class)));
            } else {
                results.add(submission(id));
                served.add(id);
            }
        }
        return Reply.ok(Map.of("count", matching.size(), "results", results));
    }
}
