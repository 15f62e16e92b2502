package org.spillway.server.source;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.apps.QuestionNames;
import org.spillway.ingest.imports.mapping.MappedField;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.trial.input.Spelling;

/**
 * The questions and repeats of one version of a form, by their paths.
 *
 * @param repeats null if the app does not say
 */
record FormFields(QuestionNames questions, @Nullable QuestionNames repeats) {
    /** What the apps add to every form. */
    private static final Pattern APPS_OWN =
            Pattern.compile("/?(_.*|meta[/-].*|KEY|redcap_(event_name|repeat_.*|data_access_group|survey_identifier))");

    FormFields(List<String> questions, @Nullable List<String> repeats) {
        this(new QuestionNames(questions), repeats == null ? null : new QuestionNames(repeats));
    }

    /** Whether every question and repeat of the mapping is here, optional or not. */
    boolean covers(Mapping mapping) {
        return mapping.questions().stream().allMatch(this::has)
                && absentRepeats(mapping).findAny().isEmpty();
    }

    /** Throws {@link SourceException} if the mapping needs something that is not here. The advice follows the names. */
    void require(Mapping mapping, String advice) {
        List<String> absent = Stream.concat(
                        mapping.questions().stream()
                                .filter(field -> !field.optional() && !has(field))
                                .map(field -> unknown("question", field.question(), questions)),
                        absentRepeats(mapping).map(repeat -> unknown("repeat", repeat, requireNonNull(repeats))))
                .distinct()
                .toList();
        if (!absent.isEmpty()) {
            throw new SourceException("The mapping does not fit the form, so nothing was taken or retracted: "
                    + String.join("; ", absent.stream().limit(5).toList()) + (absent.size() > 5 ? "; and more. " : ". ")
                    + advice);
        }
    }

    private static String unknown(String what, String name, QuestionNames known) {
        String nearest = Spelling.unknown(
                what,
                name,
                known.names().stream()
                        .map(path -> path.substring(path.lastIndexOf('/') + 1))
                        .toList());
        return nearest.endsWith("?")
                ? nearest.replaceFirst("; (did.*)", " ($1)")
                : "unknown " + what + " " + Spelling.quote(name);
    }

    /** REDCap has a column for each option of a checkbox. */
    private boolean has(MappedField field) {
        String name = field.question().replaceFirst("^/", "");
        return APPS_OWN.matcher(name).matches()
                || !questions.find(name).isEmpty()
                || !questions.startingWith(name + "___").isEmpty()
                || !questions.find(name.split("___", 2)[0] + "___").isEmpty();
    }

    private Stream<String> absentRepeats(Mapping mapping) {
        return mapping.members().stream()
                .flatMap(members -> Stream.ofNullable(members.from()))
                .filter(from -> repeats != null && repeats.find(from).isEmpty());
    }
}
