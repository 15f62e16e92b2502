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

/**
 * KoboToolbox's submissions as JSON. They are known by {@code _id}, since {@code _uuid} changes with each edit and is
 * not always unique. They are undated, since no time in them follows edits.
 */
public final class KoboReader {
    public static final ExportConventions HABITS = new ExportConventions(false, true, "_id", List.of(), "", List.of());

    private KoboReader() {}

    public static List<Interview> read(ExportFiles files) {
        List<Path> pages = files.ending("json|ndjson|jsonl");
        if (pages.isEmpty()) {
            throw files.lacks("submissions as .json. Save them from Kobo's /api/v2/assets/UID/data.json.");
        }
        List<Interview> interviews = new ArrayList<>();
        long count = 0;
        for (Path file : pages) {
            JsonNode page = JsonItems.read(
                    files, file, "results", (item, line) -> interviews.add(interview(item, TextFile.name(file), line)));
            count = Math.max(count, page.has("next") ? page.path("count").asLong() : 0);
        }
        if (count > interviews.size()) {
            files.warn(files.name() + " has " + interviews.size() + " of the form's " + count
                    + " submissions. Save every page in one folder.");
        }
        warnOfTwins(interviews, files);
        return interviews;
    }

    public static Interview interview(JsonNode submission) {
        return interview(submission, "Kobo", 0);
    }

    private static Interview interview(JsonNode submission, String file, long line) {
        String id = JsonItems.text(submission.path("_id"));
        if (id.isEmpty()) {
            throw new InputException(file, line, "_id is missing; expected a Kobo submission with all its fields");
        }
        String source = file + " (_id " + Spelling.printable(id) + ")";
        Interview interview = new Interview(id, answers(submission, source, line));
        addRepeats(submission, interview, 0);
        interview.revision(submission.has("meta/deprecatedID") ? 1 : 0);
        interview.withdrawn(submission.at("/_validation_status/uid").asText().equals("validation_status_not_approved"));
        return interview;
    }

    private static AnswerRow answers(JsonNode object, String source, long line) {
        Map<String, String> answers = new LinkedHashMap<>();
        object.properties().stream()
                .filter(field -> field.getValue().isValueNode())
                .forEach(field -> answers.put(field.getKey(), JsonItems.text(field.getValue())));
        return AnswerRow.of(source, line, answers);
    }

    private static void addRepeats(JsonNode object, Interview interview, int depth) {
        AnswerRow first = interview.first();
        if (depth > JsonItems.DEEPEST) {
            throw first.refuse("is nested more than " + JsonItems.DEEPEST + " deep");
        }
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            if (field.getValue().isArray() && !field.getKey().matches("_attachments|_notes")) {
                for (JsonNode row : field.getValue()) {
                    if (row.isObject()) {
                        interview.add(field.getKey(), answers(row, first.source(), first.line()));
                        addRepeats(row, interview, depth + 1);
                    }
                }
            }
        }
    }

    private static void warnOfTwins(List<Interview> interviews, ExportFiles files) {
        Map<String, Interview> byUuid = new HashMap<>();
        for (Interview interview : interviews) {
            String uuid = interview.first().field("_uuid");
            Interview twin = uuid.isEmpty() || interview.withdrawn() ? null : byUuid.putIfAbsent(uuid, interview);
            if (twin != null && !twin.id().equals(interview.id())) {
                files.warn(interview.first().place() + " has the _uuid of _id " + Spelling.printable(twin.id())
                        + ". Both were read. If one is a copy, delete it in Kobo.");
            }
        }
    }
}
