package org.spillway.ingest.imports.draft;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.spillway.ingest.imports.apps.AnswerRow;
import org.spillway.ingest.imports.apps.AppExport;
import org.spillway.ingest.imports.apps.Interview;
import org.spillway.ingest.imports.apps.QuestionNames;
import org.spillway.ingest.imports.apps.RedcapReader;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** Writes a first mapping. It picks only questions whose names say what they are, and lists the rest as comments. */
public final class MappingGenerator {
    private static final String ID = "_?(id|code|no|number)";
    private static final String INDEX_ID = "(index|ego)" + ID;
    private static final String EGO_KEY = "_?ego_?id|interview_id";
    private static final String PERSON_ID = "(study|participant|subject|respondent|p)" + ID + "|id";
    private static final String MEMBER_ID = "(member|alter|friend|peer|partner|nominee|contact)_?(id|code)";
    private static final String ARM = "(study_|trial_|treatment_|rand_)?(arm|allocation)|treatment|treated|trt"
            + "|(study|treatment|rand)_group|randomi[sz]ation";
    private static final String ATTRIBUTE =
            "(alter_|ego_|index_|member_)?(sex|gender|age_?group|age_?cat|subgroup|site)";
    private static final String OUTCOME = "(.*_)?(outcome|score|risk)(_.*)?";

    private final AppExport export;
    private final boolean listed;
    private final FormLevel own = new FormLevel();
    private final Map<String, FormLevel> repeats = new TreeMap<>();
    private final StringBuilder yaml = new StringBuilder();

    private MappingGenerator(AppExport export) {
        this.export = export;
        listed = export.habits().listsMembers();
        for (Interview interview : export.interviews()) {
            List<AnswerRow> base = interview.own().stream()
                    .filter(row -> row.field(RedcapReader.INSTANCE).isEmpty())
                    .toList();
            own.note(base, true);
            interview
                    .repeats()
                    .forEach((name, rows) -> repeats.computeIfAbsent(name, unused -> new FormLevel())
                            .note(rows, false));
        }
    }

    public static String of(AppExport export, String format) {
        if (export.interviews().isEmpty()) {
            throw new InputException(export.name(), 0, "has no submissions to draft a mapping from");
        }
        return new MappingGenerator(export).write(format);
    }

    private String write(String format) {
        line("# For `spillway import " + format + " PATH --mapping FILE`. Check each guess.");
        line("# Only the questions named outside comments leave the importer.");
        line("version: 1");
        line("# hash_ids: true  # replaces ids by a hash, keyed by the variable SPILLWAY_ID_KEY");
        List<String> missing = export.habits().missing();
        line((missing.isEmpty() ? "# missing: [-99]" : "missing: " + missing) + "  # codes for no answer");
        separateLevels();
        if (listed) {
            own.takeAll(question -> question.word().matches(EGO_KEY));
            repeats.values()
                    .forEach(
                            repeat -> repeat.takeAll(question -> question.word().matches(EGO_KEY)));
        }
        Optional<QuestionProfile> member =
                listed || !repeats.isEmpty() ? Optional.empty() : own.take(question -> isId(question, MEMBER_ID));
        if (member.isPresent()) {
            line("\nmembers:\n  id: " + quoted(member.get().name()));
            own.take(question -> isId(question, INDEX_ID)).ifPresent(ego -> line("  named_by: " + quoted(ego.name())));
            questions(own);
        } else {
            index();
            members();
        }
        return yaml.toString();
    }

    /** REDCap's and EgoWeb's rows have the columns of every level. */
    private void separateLevels() {
        AnswerRow first = export.interviews().get(0).first();
        if (export.habits().equals(RedcapReader.HABITS)) {
            String id = first.questions().names().get(0);
            for (FormLevel repeat : repeats.values()) {
                repeat.takeAll(
                        question -> !question.isAnswered() || question.name().equals(id));
                Set<String> names =
                        repeat.left().stream().map(QuestionProfile::name).collect(Collectors.toSet());
                own.takeAll(question -> !question.isAnswered() && names.contains(question.name()));
            }
        } else if (listed) {
            for (String id : export.habits().localIds()) {
                for (int position : first.questions().find(id)) {
                    List<String> egos = first.questions().names().subList(0, position);
                    own.takeAll(question -> !egos.contains(question.name()));
                    repeats.values().forEach(repeat -> repeat.takeAll(question -> egos.contains(question.name())));
                }
            }
        }
    }

    private static boolean isId(QuestionProfile question, String names) {
        return question.suits(names) && question.holdsCodes();
    }

    private void index() {
        line("\nindex:");
        Optional<QuestionProfile> id = listed ? Optional.empty() : own.take(question -> isId(question, INDEX_ID));
        id = id.or(() -> own.take(question -> isId(question, PERSON_ID)));
        if (id.isPresent()) {
            line("  id: " + quoted(id.get().name()));
        } else if (listed) {
            line("  # id: QUESTION  # the study's id; without it, the app's own");
        } else if (export.habits().ownId().isEmpty()) {
            String first =
                    export.interviews().get(0).first().questions().names().get(0);
            boolean personal = own.take(question -> question.name().equals(first))
                    .filter(question -> question.isPersonal() || !question.holdsCodes())
                    .isPresent();
            line((personal ? "  # id: " : "  id: ")
                    + quoted(first)
                    + (personal ? "  # may identify a person: use hash_ids" : ""));
        } else {
            line("  id: " + export.habits().ownId() + "  # the app's own; name the study's id if the form asks for it");
        }
        line(own.take(question -> question.suits(ARM))
                .map(MappingGenerator::arm)
                .orElse(armToFillIn("QUESTION")));
        questions(own);
    }

    private static String arm(QuestionProfile arm) {
        if (arm.hasOnly("(?i)treatment|treated|intervention|control|placebo")) {
            return "  arm: " + quoted(arm.name());
        }
        return arm.hasOnly("[01]") && arm.distinct() == 2
                ? "  arm: {question: " + quoted(arm.name()) + ", treatment: 1, control: 0}  # check the codes"
                : armToFillIn(quoted(arm.name()));
    }

    private static String armToFillIn(String question) {
        return "  # arm: {question: " + question + ", treatment: CODE, control: CODE}";
    }

    private void members() {
        boolean chosen = false;
        boolean hasPerson = repeats.keySet().stream().anyMatch("person"::equalsIgnoreCase);
        for (Map.Entry<String, FormLevel> repeat : repeats.entrySet()) {
            FormLevel level = repeat.getValue();
            QuestionNames local = new QuestionNames(export.habits().localIds());
            level.takeAll(question -> !local.find(question.name()).isEmpty());
            boolean people = !chosen
                    && (!listed
                            || repeats.size() == 1
                            || !hasPerson
                            || repeat.getKey().equalsIgnoreCase("person"));
            Optional<QuestionProfile> id =
                    people ? level.take(question -> isId(question, MEMBER_ID + "|" + PERSON_ID)) : Optional.empty();
            if (people && (listed || id.isPresent())) {
                chosen = true;
                line("\nmembers:\n  from: " + quoted(repeat.getKey()));
                line(
                        id.map(question -> "  id: " + quoted(question.name()) + "\n  scope: "
                                        + (question.mostlyRepeats() ? "ego" : "trial")
                                        + "  # ego: ids start again under each index; trial: one id is one person")
                                .orElse(
                                        "  # id: QUESTION  # the study's id; without it, each alter of each ego is another person"));
                questions(level);
            } else {
                line("\n# members:\n#   from: " + quoted(repeat.getKey()));
                line("#   id: QUESTION" + (listed ? "" : "  # needed, since a place in a list changes with edits"));
                others(level, "#   ");
            }
        }
        if (listed && repeats.isEmpty()) {
            line("\nmembers: {}");
        }
    }

    private void questions(FormLevel level) {
        picked("attributes", level.takeAll(question -> question.suits(ATTRIBUTE) && question.isChoice()));
        picked(
                "outcomes",
                level.takeAll(question -> question.word().matches(OUTCOME)
                        && question.isAnswered()
                        && !question.isPersonal()
                        && (question.isNumber() || question.isYesOrNo())));
        others(level, "  # ");
    }

    private void picked(String section, List<QuestionProfile> questions) {
        line("  " + section + ":" + (questions.isEmpty() ? "\n    # NAME: QUESTION" : ""));
        Set<String> names = new HashSet<>();
        for (QuestionProfile question : questions) {
            String name = names.add(question.word()) ? question.word() : question.name();
            line("    " + quoted(name) + ": " + quoted(question.name()) + "  # " + question.kind());
        }
    }

    private void others(FormLevel level, String margin) {
        if (!level.left().isEmpty()) {
            line(margin + "Other questions:");
            level.left()
                    .forEach(question -> line(margin + "  " + quoted(question.name()) + "  (" + question.kind() + ")"));
        }
    }

    private static String quoted(String name) {
        return name.matches("(?!(?i:null)$)[\\p{L}_][\\p{L}\\p{N}_./-]*")
                ? name
                : '"' + Spelling.printable(name.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }

    private void line(String text) {
        yaml.append(text).append('\n');
    }
}
