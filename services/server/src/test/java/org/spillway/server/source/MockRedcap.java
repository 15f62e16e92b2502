package org.spillway.server.source;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.spillway.ingest.imports.apps.Interview;

/** Flat rows, a row a repeat with the other fields blank, and a clock eight hours behind UTC. */
public final class MockRedcap extends MockApp {
    private static final List<String> FIELDS = List.of(
            "index_id", "redcap_repeat_instrument", "redcap_repeat_instance", "group", "name", "friend_id", "risk");

    /** Whether the token may export the instrument of the members. If not, its rows and columns are left out. */
    public volatile boolean exportsFriends = true;

    /** A de-identified export gives hashed ids, by which no record can be asked for. */
    public volatile boolean deidentified;

    @Override
    public String settings() {
        return "app: redcap, token_env: SECRET, trigger: true";
    }

    /** As if nothing had been edited for two days. */
    public synchronized void age() {
        Instant then = Instant.now().minus(Duration.ofDays(2));
        interviews.replaceAll((id, one) -> new Interview(id, one.arm(), one.risks(), then, then, false));
    }

    @Override
    Reply answer(String request, String authorization, Map<String, String> parameters, String body) {
        if (!request.equals("POST /api/")
                || !SECRET.equals(parameters.get("token"))
                || !"json".equals(parameters.get("format"))) {
            return Reply.refusal(403);
        }
        if (parameters.get("content").equals("metadata")) {
            return Reply.ok(Stream.of("index_id", "group", "name", "friend_id", "risk")
                    .map(field -> Map.of(
                            "field_name",
                            field,
                            "field_type",
                            "text",
                            "form_name",
                            field.matches("friend_id|risk") ? "friend" : "intake"))
                    .toList());
        }
        if (parameters.get("content").equals("project")) {
            return Reply.ok(Map.of("is_longitudinal", 0, "missing_data_codes", "-999, Not asked | UNK, Unknown"));
        }
        Instant since = LocalDateTime.parse(parameters
                        .getOrDefault("dateRangeBegin", "2000-01-01 00:00:00")
                        .replace(' ', 'T'))
                .toInstant(ZoneOffset.ofHours(-8));
        List<ObjectNode> rows = new ArrayList<>();
        for (Interview one : interviews.values()) {
            String record = "E" + one.id();
            if (one.changed().isBefore(since)
                    || (parameters.containsKey("records[0]") && !parameters.containsValue(record))) {
                continue;
            }
            record = deidentified ? DigestUtils.md5Hex(record) : record;
            rows.add(row(record, "", "", one.arm(), UNMAPPED, "", ""));
            int instance = 0;
            for (Map.Entry<String, String> risk : one.risks().entrySet()) {
                rows.add(row(record, "friend", Integer.toString(++instance), "", "", risk.getKey(), risk.getValue()));
            }
            if (!parameters.containsKey("fields[0]")) {
                served.add(one.id());
            }
        }
        if (!exportsFriends) {
            rows.removeIf(row -> row.get("redcap_repeat_instrument").asText().equals("friend"));
            rows.forEach(row -> row.remove(List.of("friend_id", "risk")));
        }
        if ("true".equals(parameters.get("exportDataAccessGroups"))) {
            rows.forEach(row -> row.put("redcap_data_access_group", "north"));
        }
        if (parameters.containsKey("fields[0]")) {
            rows.forEach(row -> row.retain(parameters.get("fields[0]"), FIELDS.get(1), FIELDS.get(2)));
        }
        return Reply.ok(rows);
    }

    private static ObjectNode row(String... cells) {
        ObjectNode row = AppHttp.JSON.createObjectNode();
        IntStream.range(0, cells.length).forEach(i -> row.put(FIELDS.get(i), cells[i]));
        return row;
    }
}
