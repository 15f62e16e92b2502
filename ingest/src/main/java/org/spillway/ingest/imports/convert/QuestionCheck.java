package org.spillway.ingest.imports.convert;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.ProblemList;
import org.spillway.ingest.imports.apps.AnswerRow;
import org.spillway.ingest.imports.apps.AppExport;
import org.spillway.ingest.imports.apps.QuestionNames;
import org.spillway.ingest.imports.mapping.FollowUpMapping;
import org.spillway.ingest.imports.mapping.MappedField;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.trial.input.Problem;
import org.spillway.trial.input.Spelling;

/** Holds the names in a mapping against those in a whole export, so that a slip is not taken for no answer. */
final class QuestionCheck {
    private final AppExport export;
    private final Mapping mapping;
    private final Consumer<String> warnings;
    private final ProblemList problems = new ProblemList();
    private boolean lacking;

    QuestionCheck(AppExport export, Mapping mapping, Consumer<String> warnings) {
        this.export = export;
        this.mapping = mapping;
        this.warnings = warnings;
    }

    /** Says whether anything that the mapping may do without is absent. */
    boolean run(List<MemberFinder> rosters) {
        Set<QuestionNames> own = headers(export.interviews().stream().flatMap(interview -> interview.own().stream()));
        Mapping.Index index = mapping.index();
        if (index != null) {
            check(index.id(), own);
            check(index.arm(), own);
            check(index.occurredAt(), own);
            check(index.assignedAt(), own);
            checkAll(index.when(), index.attributes().values(), index.outcomes(), own, own);
            index.followUp().forEach(one -> checkFollowUp(one, own));
        }
        for (MemberFinder roster : rosters) {
            Mapping.Members members = roster.members();
            Set<QuestionNames> rows = headers(export.interviews().stream()
                    .filter(interview ->
                            !interview.withdrawn() || interview.unread().isEmpty())
                    .flatMap(interview -> roster.entries(interview).stream())
                    .flatMap(List::stream));
            if (rows.isEmpty()) {
                checkRepeat(members.from(), members.line(), "members");
                continue;
            }
            Set<QuestionNames> both = new LinkedHashSet<>(rows);
            both.addAll(own);
            check(members.id(), rows);
            check(members.namedBy(), both);
            check(members.occurredAt(), both);
            checkAll(members.when(), members.attributes().values(), members.outcomes(), rows, both);
            members.followUp().forEach(one -> checkFollowUp(one, rows));
        }
        problems.refuseIfAny();
        return lacking;
    }

    private static Set<QuestionNames> headers(Stream<AnswerRow> rows) {
        Set<QuestionNames> headers = new LinkedHashSet<>();
        rows.forEach(row -> headers.add(row.questions()));
        return headers;
    }

    private void checkFollowUp(FollowUpMapping followUp, Set<QuestionNames> own) {
        Set<QuestionNames> rows = followUp.from() == null
                ? own
                : headers(export.interviews().stream()
                        .filter(interview ->
                                !interview.withdrawn() || interview.unread().isEmpty())
                        .flatMap(interview ->
                                FollowUpAnswers.rows(followUp, List.of(), interview, mapping.source()).stream()));
        if (rows.isEmpty()) {
            checkRepeat(followUp.from(), followUp.line(), followUp.type().noun() + "s");
        }
        followUp.questions().forEach(question -> check(question, rows));
    }

    /** A repeat with no rows leaves no trace in an export, so only a near miss is refused. */
    private void checkRepeat(@Nullable String from, long line, String what) {
        if (from == null || export.interviews().isEmpty()) {
            return;
        }
        lacking = true;
        String unknown = Spelling.unknown("repeat", from, withLastParts(export.repeats()));
        if (unknown.endsWith("?")) {
            problems.add(new Problem(mapping.source(), line, unknown));
        } else {
            warnings.accept(export.name() + " has no rows of " + Spelling.quote(from) + ", so no " + what + " were read"
                    + " from it."
                    + (export.repeats().isEmpty()
                            ? ""
                            : " It has " + Spelling.printable(String.join(", ", export.repeats())) + "."));
        }
    }

    private void checkAll(
            List<Mapping.Condition> when,
            Collection<MappedField> attributes,
            List<Mapping.Outcome> outcomes,
            Set<QuestionNames> rows,
            Set<QuestionNames> visits) {
        when.forEach(condition -> check(condition.question(), rows));
        attributes.forEach(attribute -> check(attribute, rows));
        for (Mapping.Outcome outcome : outcomes) {
            check(outcome.value(), rows);
            check(outcome.visitFrom(), visits);
            check(outcome.time(), visits);
            check(outcome.occurredAt(), visits);
        }
    }

    private void check(@Nullable MappedField field, Set<QuestionNames> headers) {
        if (field == null || headers.isEmpty()) {
            return;
        }
        String question = field.question();
        String mark = export.habits().optionMark();
        Set<String> meant = new TreeSet<>();
        boolean hasOptions = false;
        for (QuestionNames header : headers) {
            header.find(question)
                    .forEach(i -> meant.add(QuestionNames.key(header.names().get(i))));
            hasOptions |=
                    !mark.isEmpty() && !header.startingWith(question + mark).isEmpty();
        }
        if (meant.size() > 1) {
            warnings.accept(
                    Spelling.quote(question) + " was read from " + Spelling.printable(String.join(" and ", meant))
                            + ". If these are different questions, give the whole path of one, from a leading slash.");
        }
        if (!meant.isEmpty() || hasOptions) {
            field.when().forEach(condition -> check(condition.question(), headers));
        } else if (field.optional()) {
            lacking = true;
        } else {
            Set<String> known = new TreeSet<>();
            headers.forEach(header -> known.addAll(header.names()));
            String unknown = Spelling.unknown("question", question, withLastParts(known));
            problems.add(new Problem(
                    mapping.source(),
                    field.line(),
                    (unknown.endsWith("?")
                                    ? unknown
                                    : "unknown question " + Spelling.quote(question)
                                            + "; `spillway mapping` lists those in the export.")
                            + (export.habits().omitsUnanswered()
                                    ? " If nobody has answered it yet, add optional: true."
                                    : "")));
        }
    }

    private static List<String> withLastParts(Collection<String> paths) {
        List<String> names = new ArrayList<>(paths);
        paths.forEach(path -> names.add(path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('-')) + 1)));
        return names;
    }
}
