package org.spillway.server.submission;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.SubmissionFacts;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Problem;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.input.SyntaxErrors;

/** An upload as the body of a request. */
public final class SubmissionBatchJson {
    private static final int PROBLEMS_NAMED = 100;
    private static final ObjectMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(
                            StreamReadConstraints.builder().maxNestingDepth(8).build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private SubmissionBatchJson() {}

    public static String write(String source, List<Submission> submissions, @Nullable List<String> keep) {
        return write(source, submissions, keep, false, null);
    }

    /** The last two are as {@link SubmissionBatch} has them. */
    public static String write(
            String source,
            List<Submission> submissions,
            @Nullable List<String> keep,
            boolean assumed,
            @Nullable Long mostRetractions) {
        ObjectNode json = JSON.createObjectNode().put("source", source);
        if (assumed) {
            json.put("assumed", true);
        }
        if (mostRetractions != null) {
            json.put("most_retractions", mostRetractions);
        }
        ArrayNode list = json.putArray("submissions");
        for (Submission submission : submissions) {
            ObjectNode one = list.addObject().put("id", submission.id());
            if (submission.editedAt() != Submission.UNKNOWN) {
                one.put("edited_at", Times.instant(submission.editedAt()).toString());
            }
            if (submission.partial()) {
                one.put("partial", true);
            }
            ArrayNode facts = one.putArray("facts");
            submission.facts().forEach(fact -> facts.addRawValue(new RawValue(SubmissionFacts.line(fact))));
        }
        if (keep != null) {
            keep.forEach(json.putArray("keep")::add);
        }
        return json.toString();
    }

    /** Takes all of it, or names each bad submission. */
    public static SubmissionBatch read(String body, String trial, ZoneId zone) {
        JsonNode json = object(parse(body), "the body", "source", "submissions", "keep", "assumed", "most_retractions");
        String source = SubmissionBatch.sourceName(text(json.path("source"), "source"));
        List<SubmissionUpdate.Stated> submissions = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        JsonNode list = list(json, "submissions");
        for (int i = 0; i < list.size() && problems.size() < PROBLEMS_NAMED; i++) {
            try {
                submissions.add(submission(list.get(i), trial, zone));
            } catch (InputException e) {
                String place = "submission " + (i + 1) + ": ";
                e.problems().forEach(problem -> problems.add(new Problem("", 0, place + problem.cause())));
            }
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        Set<String> keep = json.hasNonNull("keep")
                ? list(json, "keep")
                        .valueStream()
                        .map(id -> text(id, "an id in keep"))
                        .collect(Collectors.toSet())
                : null;
        return new SubmissionBatch(
                source,
                submissions,
                keep,
                flag(json, "assumed"),
                json.hasNonNull("most_retractions")
                        ? RetractionLimit.read(json.get("most_retractions").toString())
                        : null);
    }

    private static boolean flag(JsonNode json, String field) {
        if (json.hasNonNull(field) && !json.get(field).isBoolean()) {
            throw new InputException(field + " must be true or false");
        }
        return json.path(field).asBoolean();
    }

    private static SubmissionUpdate.Stated submission(JsonNode json, String trial, ZoneId zone) {
        object(json, "it", "id", "edited_at", "facts", "partial");
        Long editedAt = json.hasNonNull("edited_at") ? editedAt(text(json.get("edited_at"), "edited_at"), zone) : null;
        List<Event> facts = EventReader.read(
                list(json, "facts").toString(),
                trial,
                zone,
                () -> editedAt == null ? SubmissionUpdate.UNDATED : editedAt);
        if (facts.stream().anyMatch(Event::retracted)) {
            throw new InputException("a submission holds no retractions; leave the fact out to retract it");
        }
        return new SubmissionUpdate.Stated(
                text(json.path("id"), "id"), editedAt, null, facts, null, flag(json, "partial"));
    }

    private static long editedAt(String text, ZoneId zone) {
        try {
            return Times.parse(text, zone);
        } catch (InputException e) {
            throw new InputException(
                    "edited_at is " + Spelling.quote(text) + "; expected a time such as 2026-03-01T10:00:00Z");
        }
    }

    private static JsonNode parse(String body) {
        try {
            return JSON.readTree(body.startsWith("\ufeff") ? body.substring(1) : body);
        } catch (JsonProcessingException | NumberFormatException e) {
            throw new InputException("not valid JSON: " + SyntaxErrors.cause(e));
        }
    }

    private static JsonNode object(JsonNode json, String what, String... fields) {
        if (!json.isObject()) {
            throw new InputException(what + " must be a JSON object");
        }
        json.fieldNames().forEachRemaining(field -> {
            if (!List.of(fields).contains(field)) {
                throw new InputException(Spelling.unknown("field", field, List.of(fields)));
            }
        });
        return json;
    }

    private static JsonNode list(JsonNode json, String field) {
        if (!json.path(field).isArray()) {
            throw new InputException(field + (json.has(field) ? " must be a list" : " is missing"));
        }
        return json.get(field);
    }

    private static String text(JsonNode value, String what) {
        if (!value.isTextual()) {
            throw new InputException(what + (value.isMissingNode() ? " is missing" : " must be text in double quotes"));
        }
        return Limits.label(what, value.asText());
    }
}
