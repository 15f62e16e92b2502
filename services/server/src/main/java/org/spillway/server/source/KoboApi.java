package org.spillway.server.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.ingest.imports.apps.KoboReader;
import org.spillway.ingest.imports.mapping.Mapping;

/**
 * KoboToolbox's API v2. No time in a submission follows edits, but its {@code _uuid} does. Pages are asked for by the
 * last {@code _id} seen, since its own {@code next} counts rows and would skip one after a deletion.
 */
record KoboApi(SourceAccount.Kobo account, int pageSize, AppHttp remote, Map<String, FormFields> versions)
        implements AppApi {
    /** The ids go in the address, which must stay short. */
    private static final int IDS_A_REQUEST = 100;

    KoboApi(SourceAccount.Kobo account, int pageSize, AppHttp remote) {
        this(account, pageSize, remote, new ConcurrentHashMap<>());
    }

    /** The asset's own content may be a draft. */
    @Override
    public FormFields form() {
        JsonNode deployed = get(account.assetUrl() + "?format=json").path("deployed_version_id");
        if (!deployed.isTextual()) {
            throw SourceException.unexpected("a form that has been deployed");
        }
        return versions.computeIfAbsent(deployed.asText(), this::fields);
    }

    @Override
    public FormFields formOf(JsonNode submission) {
        try {
            return submission.path("__version__").isTextual()
                    ? versions.computeIfAbsent(submission.get("__version__").asText(), this::fields)
                    : form();
        } catch (SourceException e) {
            if (e.status() != 404) {
                throw e;
            }
            // A form's own setting can give a version that is no id. Nothing is then known to have been asked.
            return versions.computeIfAbsent(
                    submission.path("__version__").asText(), unknown -> new FormFields(List.of(), null));
        }
    }

    private FormFields fields(String version) {
        JsonNode survey = get(account.assetUrl() + "versions/" + AppHttp.encode(version) + "/?format=json")
                .at("/content/survey");
        if (!survey.isArray()) {
            throw SourceException.unexpected("a version of a form");
        }
        Deque<String> groups = new ArrayDeque<>(List.of(""));
        List<String> questions = new ArrayList<>();
        List<String> repeats = new ArrayList<>();
        for (JsonNode row : survey) {
            String type = row.path("type").asText().replace(' ', '_');
            String path = groups.getFirst()
                    + row.path("$autoname").asText(row.path("name").asText());
            (type.equals("begin_repeat") ? repeats : questions).add(path);
            if (type.startsWith("begin_")) {
                groups.push(path + "/");
            } else if (type.startsWith("end_") && groups.size() > 1) {
                groups.pop();
            }
        }
        return new FormFields(questions, repeats);
    }

    private JsonNode get(String url) {
        return remote.json(AppHttp.to(url)
                .header("Authorization", "Token " + account.token().text()));
    }

    @Override
    public Map<String, String> list() {
        Map<String, String> listed = new LinkedHashMap<>();
        long last = -1;
        while (true) {
            JsonNode page = page(
                    "{\"$gt\":" + last + "}",
                    "&" + AppHttp.form("fields", "[\"_id\",\"_uuid\",\"_validation_status\"]"));
            int before = listed.size();
            for (JsonNode row : page.get("results")) {
                if (!row.path("_id").isIntegralNumber() || row.get("_id").asLong() <= last || !row.has("_uuid")) {
                    throw SourceException.unexpected("a list of submissions in order of _id");
                }
                last = row.get("_id").asLong();
                listed.put(
                        Long.toString(last),
                        row.get("_uuid").asText() + " "
                                + row.at("/_validation_status/uid").asText());
            }
            if (page.get("results").size() >= page.get("count").asLong()) {
                return listed;
            }
            AppApi.checkProgress(before, listed.size());
        }
    }

    @Override
    public void fetch(Map<String, String> listed, Consumer<Map<String, JsonNode>> pages) {
        for (List<String> ids : AppApi.batches(listed.keySet(), Math.min(pageSize, IDS_A_REQUEST))) {
            Map<String, JsonNode> byId = new LinkedHashMap<>();
            page("{\"$in\":[" + String.join(",", ids) + "]}", "")
                    .get("results")
                    .forEach(row -> byId.put(row.path("_id").asText(), row));
            pages.accept(byId);
        }
    }

    private JsonNode page(String idCondition, String more) {
        String query = AppHttp.form(
                "format",
                "json",
                "query",
                "{\"_id\":" + idCondition + "}",
                "sort",
                "{\"_id\":1}",
                "limit",
                Integer.toString(pageSize));
        JsonNode page = get(account.data() + "?" + query + more);
        if (!page.path("results").isArray() || !page.path("count").isIntegralNumber()) {
            throw SourceException.unexpected("a page of Kobo's submissions");
        }
        return page;
    }

    @Override
    public boolean isRejected(JsonNode submission) {
        return KoboReader.interview(submission).withdrawn();
    }

    @Override
    public Submission read(JsonNode submission, Mapping mapping, Consumer<String> warnings) {
        return SubmissionReader.kobo(submission, mapping, warnings);
    }
}
