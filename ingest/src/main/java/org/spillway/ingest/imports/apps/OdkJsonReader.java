package org.spillway.ingest.imports.apps;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spillway.ingest.files.TextFile;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** ODK Central's submissions from OData. A repeat's own ids are positions, so they are dropped. */
public final class OdkJsonReader {
    public static final ExportConventions HABITS = new ExportConventions(false, true, "KEY", List.of(), "", List.of());

    private static final String LINK = "@odata.navigationLink";
    private static final String PARENT = "__Submissions-id";

    private OdkJsonReader() {}

    public static List<Interview> read(ExportFiles files) {
        List<Path> pages = files.ending("json");
        if (pages.isEmpty()) {
            return OdkCsvReader.read(files);
        }
        if (!files.tables().isEmpty()) {
            files.warn(files.name() + " has both CSV and OData files. Only the CSV was read.");
            return OdkCsvReader.read(files);
        }
        return pages(files, pages);
    }

    private static List<Interview> pages(ExportFiles files, List<Path> pages) {
        List<Interview> interviews = new ArrayList<>();
        Map<String, Interview> byId = new HashMap<>();
        List<Runnable> joins = new ArrayList<>();
        int unfinished = 0;
        int tops = 0;
        for (Path file : pages) {
            String source = TextFile.name(file);
            List<Map.Entry<JsonNode, Long>> rows = new ArrayList<>();
            int before = interviews.size();
            JsonNode page = JsonItems.read(files, file, "value", (item, line) -> {
                if (item.has(PARENT)) {
                    rows.add(Map.entry(item, line));
                } else if (item.has("__system") || !hasParent(item)) {
                    interviews.add(interview(item, source, line));
                }
            });
            tops += interviews.size() > before ? 1 : 0;
            unfinished += interviews.size() > before && page.has("@odata.nextLink") ? 1 : 0;
            String table = page.path("@odata.context").asText().replaceFirst("(?s).*#Submissions\\.?", "");
            rows.forEach(row -> joins.add(() -> join(row.getKey(), table, byId, source, row.getValue())));
        }
        if (tops > 0 && unfinished == tops) {
            files.warn(files.name() + " lacks the last page of submissions. Save every page in one folder.");
        }
        interviews.forEach(interview -> byId.put(interview.id(), interview));
        joins.forEach(files::checked);
        return interviews;
    }

    private static boolean hasParent(JsonNode item) {
        return item.properties().stream().anyMatch(field -> field.getKey().startsWith("__Submissions-"));
    }

    private static void join(JsonNode row, String table, Map<String, Interview> byId, String source, long line) {
        Interview interview = byId.get(row.path(PARENT).asText());
        if (interview == null || table.isEmpty()) {
            throw new InputException(
                    source,
                    line,
                    "this row of a repeat has no submission. Put the whole answers for"
                            + " Submissions and for its repeats in one folder, or fetch Submissions?$expand=*.");
        }
        addRow(interview, table.replace('.', '/'), row, source, line, 0);
    }

    public static Interview interview(JsonNode submission) {
        return interview(submission, "ODK Central", 0);
    }

    private static Interview interview(JsonNode submission, String file, long line) {
        String id = JsonItems.text(submission.path("__id"));
        if (id.isEmpty()) {
            throw new InputException(file, line, "__id is missing; expected a submission from ODK Central's OData");
        }
        String source = file + " (" + Spelling.printable(id) + ")";
        Group group = new Group(source, line, submission, 0);
        group.answers.put("KEY", id);
        AnswerRow own = AnswerRow.of(source, line, group.answers);
        Interview interview = new Interview(id, own);
        group.addRepeats(interview, "", 0);
        interview.editedAt(Math.max(
                own.time("__system/submissionDate"),
                Math.max(own.time("__system/updatedAt"), own.time("__system/deletedAt"))));
        interview.withdrawn(own.field("__system/reviewState").equals("rejected")
                || !own.field("__system/deletedAt").isEmpty());
        if (!interview.withdrawn() && !own.field("__system/status").isEmpty()) {
            throw own.refuse("is encrypted, so OData has no answers for it. Export the decrypted CSV.");
        }
        return interview;
    }

    private static void addRow(Interview interview, String repeat, JsonNode row, String source, long line, int depth) {
        Group group = new Group(source, line, row, depth);
        interview.add(repeat, AnswerRow.of(source, line, group.answers));
        group.addRepeats(interview, repeat + "/", depth);
    }

    /** An object with its groups flattened to paths. */
    private static final class Group {
        final Map<String, String> answers = new LinkedHashMap<>();
        private final Map<String, JsonNode> repeats = new LinkedHashMap<>();
        private final List<String> linked = new ArrayList<>();
        private final String source;
        private final long line;

        Group(String source, long line, JsonNode object, int depth) {
            this.source = source;
            this.line = line;
            flatten(object, "", depth);
        }

        private void flatten(JsonNode object, String path, int depth) {
            if (depth > JsonItems.DEEPEST) {
                throw new InputException(source, line, "is nested more than " + JsonItems.DEEPEST + " deep");
            }
            for (Map.Entry<String, JsonNode> field : object.properties()) {
                String name = path + field.getKey();
                JsonNode value = field.getValue();
                if (name.endsWith(LINK)) {
                    linked.add(name.substring(0, name.length() - LINK.length()));
                } else if (value.isArray()) {
                    repeats.put(name, value);
                } else if (value.path("coordinates").isArray()) {
                    answers.put(name, value.path("coordinates").toString());
                } else if (value.isObject()) {
                    flatten(value, name + "/", depth + 1);
                } else if (!name.equals("__id") && !name.startsWith("__Submissions-")) {
                    answers.put(name, JsonItems.text(value));
                }
            }
        }

        void addRepeats(Interview interview, String path, int depth) {
            linked.stream()
                    .filter(name -> !repeats.containsKey(name))
                    .forEach(name -> interview.unread().add(path + name));
            repeats.forEach(
                    (name, rows) -> rows.forEach(row -> addRow(interview, path + name, row, source, line, depth + 1)));
        }
    }
}
