package org.spillway.ingest.imports.draft;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.spillway.ingest.imports.apps.AnswerRow;

/** The questions of a form itself or of one repeat, from which a draft takes those that it has a use for. */
final class FormLevel {
    private static final Pattern APPS_OWN = Pattern.compile("|_.*|(meta|formhub)[/-].*|redcap_.*|.*_complete"
            + "|networkCanvas(?!CaseID).*|session(Start|Finish|Exported)|nodeID|(PARENT_)?KEY|Submitter(ID|Name)"
            + "|SubmissionDate"
            + "|Attachments(Present|Expected)|Status|ReviewState|DeviceID|Edits|FormVersion");

    private final Map<String, QuestionProfile> questions = new LinkedHashMap<>();

    /** Takes the rows of one interview. */
    void note(List<AnswerRow> rows, boolean onePerson) {
        Map<String, List<String>> answers = new LinkedHashMap<>();
        for (AnswerRow row : rows) {
            List<String> names = row.questions().names();
            for (int i = 0; i < names.size(); i++) {
                answers.computeIfAbsent(names.get(i), unused -> new ArrayList<>())
                        .add(row.cells().get(i));
            }
        }
        answers.forEach((name, cells) ->
                questions.computeIfAbsent(name, QuestionProfile::new).note(cells, onePerson));
    }

    Optional<QuestionProfile> take(Predicate<QuestionProfile> sought) {
        Optional<QuestionProfile> first = left().stream().filter(sought).findFirst();
        first.ifPresent(question -> questions.remove(question.name()));
        return first;
    }

    List<QuestionProfile> takeAll(Predicate<QuestionProfile> sought) {
        List<QuestionProfile> all = left().stream().filter(sought).toList();
        all.forEach(question -> questions.remove(question.name()));
        return all;
    }

    List<QuestionProfile> left() {
        return questions.values().stream()
                .filter(question -> !APPS_OWN.matcher(question.name()).matches())
                .toList();
    }
}
