package org.spillway.server.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.server.submission.SubmissionUpdate;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;

/** Maps what an app gives. What is wrong with a submission is put in words that hold no answer. */
record SubmissionMapper(AppApi app, Mapping mapping) {
    private static final int LONGEST = 300;

    SubmissionUpdate read(String appId, JsonNode json, @Nullable String revision) {
        List<String> warnings = new ArrayList<>();
        try {
            Submission submission = app.read(json, mapping, warnings::add);
            String leftOut = warnings.stream()
                    .filter(warning -> warning.contains("left out"))
                    .map(warning -> withoutAnswers(
                            warning.substring(warning.lastIndexOf(": ") + 1).strip()))
                    .findFirst()
                    .orElse(null);
            return SubmissionUpdate.Stated.of(submission, revision, leftOut);
        } catch (InputException e) {
            Problem first = e.problems().get(0);
            // A fault of the mapping itself quotes only the names of questions.
            String reason = first.source().equals(mapping.source()) ? first.toString() : withoutAnswers(first.cause());
            return new SubmissionUpdate.Refused(
                    SubmissionReader.submissionId(appId, mapping),
                    revision,
                    "not taken: " + reason.substring(0, Math.min(reason.length(), LONGEST)));
        }
    }

    /** A message quotes what it was given, and that may be an arm. */
    private static String withoutAnswers(String message) {
        int answer = message.indexOf(" is \"");
        return answer >= 0 && message.indexOf('"') > answer
                ? message.substring(0, answer) + " has an answer that the mapping cannot read"
                : message.replaceFirst("(?s)\".*\"", "a question");
    }
}
