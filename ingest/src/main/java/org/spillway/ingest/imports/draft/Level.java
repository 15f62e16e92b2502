package org.spillway.ingest.imports.draft;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.spillway.ingest.imports.apps.Answers;

/** The questions of a form itself or of one repeat, from which a draft takes those that it has a use for. */
final class Level {
    private static final Pattern APPS_OWN = Pattern.compile("|_.*|(meta|formhub)[/-].*|redcap_.*|.*_complete"
            + "|networkCanvas(?!CaseID).*|session(Start|Finish|Exported)|nodeID|(PARENT_)?KEY|Submitter(ID|Name)"
            + "|SubmissionDate"
            + "|Attachments(Present|Expected)|Status|ReviewState|DeviceID|Edits|FormVersion");

    private final Map<String, Profile> questions = new LinkedHashMap<>();

    /** Takes the rows of one interview. */
    void note(List<Answers> rows, boolean onePerson) {
        Map<String, List<String>> answers = new LinkedHashMap<>();
        for (Answers row : rows) {
            List<String> names = row.questions().names();
            for (int i = 0; i < names.size(); i++) {
                answers.computeIfAbsent(names.get(i), unused -> new ArrayList<>())
                        .add(row.cells().get(i));
            }
        }
        answers.forEach(
                (name, cells) -> questions.computeIfAbsent(name, Profile::new).note(cells, onePerson));
    }

    Optional<Profile> take(Predicate<Profile> sought) {
        Optional<Profile> first = left().stream().filter(sought).findFirst();
        first.ifPresent(question -> questions.remove(question.name()));
        return first;
    }

    List<Profile> takeAll(Predicate<Profile> sought) {
        List<Profile> all = left().stream().filter(sought).toList();
        all.forEach(question -> questions.remove(question.name()));
        return all;
    }

    List<Profile> left() {
        return questions.values().stream()
                .filter(question -> !APPS_OWN.matcher(question.name()).matches())
                .toList();
    }
}
