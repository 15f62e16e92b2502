package org.spillway.ingest.imports.apps;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;

/**
 * One row of answers, and where it was read.
 *
 * @param line 0 if the source has no lines
 * @param cells one a question, empty if it has no answer
 */
public record AnswerRow(String source, long line, QuestionNames questions, List<String> cells) {
    static AnswerRow of(String source, long line, Map<String, String> answers) {
        return new AnswerRow(
                source, line, new QuestionNames(List.copyOf(answers.keySet())), List.copyOf(answers.values()));
    }

    /** One of the app's own fields, or empty. A form may have a question of the same name, which stands earlier. */
    public String field(String name) {
        List<Integer> positions = questions.find(name);
        return questions.has(name) ? cells.get(positions.get(positions.size() - 1)) : "";
    }

    String required(String name) {
        String value = field(name);
        if (value.isEmpty()) {
            throw refuse(name + " is missing");
        }
        return value;
    }

    long time(String name) {
        try {
            return field(name).isEmpty() ? Interview.UNDATED : Times.parse(field(name), ZoneOffset.UTC);
        } catch (InputException e) {
            throw refuse(name + " is not a time such as 2026-03-01T10:00:00Z. Use the file as the app wrote it.");
        }
    }

    public String place() {
        return line > 0 ? source + " line " + line : source;
    }

    public InputException refuse(String cause) {
        return new InputException(List.of(new Problem(source, line, cause)));
    }

    /** Never the answers. */
    @Override
    public String toString() {
        return place();
    }
}
