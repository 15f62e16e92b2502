package org.spillway.server.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spillway.ingest.imports.apps.Interview;
import org.spillway.trial.report.Json;

/**
 * Sessions, newest first, a {@code $skiptoken} in the next link, and repeat ids that are positions. OData serves only the
 * fields of the form in use, with an underscore for each hyphen.
 */
public final class MockOdk extends MockApp {
    private static final Pattern FILTER =
            Pattern.compile("__system/submissionDate ge (\\S+) or __system/updatedAt ge \\1");

    private static final Pattern FIELDS =
            Pattern.compile("GET /v1/projects/7/forms/net work(?:/versions/(.*))?/fields");

    final AtomicInteger logins = new AtomicInteger();
    volatile String session = "";

    /** The origin in next links, which a Central behind a proxy may have wrong. */
    volatile String linksTo = url();

    @Override
    public String settings() {
        return "app: odk, project: 7, form: net work, email: data@example.org, password_env: SECRET";
    }

    @Override
    Reply answer(String request, String authorization, Map<String, String> parameters, String body) {
        if (request.equals("POST /v1/sessions")
                && Json.read(body, JsonNode.class)
                        .equals(AppHttp.JSON.valueToTree(Map.of("email", "data@example.org", "password", SECRET)))) {
            session = SECRET + "!$" + logins.incrementAndGet();
            return Reply.ok(Map.of("token", session));
        }
        Matcher fields = FIELDS.matcher(request);
        if (fields.matches() && authorization.equals("Bearer " + session)) {
            String risk = Objects.requireNonNullElse(fields.group(1), riskQuestion);
            return Reply.ok(Stream.of(
                            "string /index_id",
                            "string /group",
                            "string /name",
                            "repeat /friend",
                            "string /friend/friend_id",
                            "decimal /friend/" + (parameters.containsKey("odata") ? risk.replace('-', '_') : risk))
                    .map(field -> field.split(" ", -1))
                    .map(field -> Map.of("type", field[0], "path", field[1]))
                    .toList());
        }
        if (!request.equals("GET /v1/projects/7/forms/net work.svc/Submissions")
                || !authorization.equals("Bearer " + session)) {
            return Reply.refusal(401);
        }
        Matcher filter = FILTER.matcher(parameters.getOrDefault("$filter", ""));
        Instant since = filter.matches() ? Instant.parse(filter.group(1)) : Instant.EPOCH;
        List<Interview> matching = interviews.descendingMap().values().stream()
                .filter(one -> !one.changed().isBefore(since))
                .toList();
        int before = Integer.parseInt(
                parameters.getOrDefault("$skiptoken", "999999+=").replace("+=", ""));
        List<Interview> rest =
                matching.stream().filter(one -> one.id() < before).toList();
        int top = Integer.parseInt(parameters.get("$top"));
        ObjectNode page = AppHttp.JSON.createObjectNode();
        ArrayNode value = page.putArray("value");
        rest.stream()
                .limit(top)
                .forEach(one -> value.add(
                        parameters.containsKey("$select")
                                ? submission(one, false)
                                        .retain(parameters.get("$select").split(",", -1))
                                : submission(one, "*".equals(parameters.get("$expand")))));
        if (parameters.containsKey("$count")) {
            page.put("@odata.count", matching.size());
        }
        if (rest.size() > top) {
            page.put(
                    "@odata.nextLink",
                    linksTo + "/v1/projects/7/forms/net%20work.svc/Submissions?%24top=" + top + "&%24skiptoken="
                            + rest.get(top - 1).id() + "%2B%3D");
        }
        return Reply.ok(page);
    }

    private ObjectNode submission(Interview one, boolean expand) {
        ObjectNode json = AppHttp.JSON.createObjectNode().put("__id", "uuid:" + one.id());
        json.put("index_id", "E" + one.id())
                .put("group", one.arm())
                .put("name", UNMAPPED)
                .putObject("__system")
                .put("submissionDate", one.created().toString())
                .put(
                        "updatedAt",
                        one.changed().equals(one.created())
                                ? null
                                : one.changed().toString())
                .put("formVersion", askedAs.get(one.id()))
                .put("reviewState", one.rejected() ? "rejected" : null);
        if (!one.risks().isEmpty()) {
            json.put("friend@odata.navigationLink", "Submissions('uuid%3A" + one.id() + "')/friend");
        }
        if (expand) {
            served.add(one.id());
            one.risks()
                    .forEach((member, risk) -> json.withArrayProperty("friend")
                            .addObject()
                            .put("__id", one.id() + "#" + json.get("friend").size())
                            .put("friend_id", member)
                            .put(
                                    riskQuestion.replace('-', '_'),
                                    riskQuestion.equals(askedAs.get(one.id())) ? Double.valueOf(risk) : null));
        }
        return json;
    }
}
