package org.spillway.ingest.imports.convert;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.MemberIds;
import org.spillway.ingest.files.NameMatching;
import org.spillway.ingest.files.ProblemList;
import org.spillway.ingest.imports.apps.AnswerRow;
import org.spillway.ingest.imports.apps.AppExport;
import org.spillway.ingest.imports.apps.Interview;
import org.spillway.ingest.imports.apps.RedcapReader;
import org.spillway.ingest.imports.mapping.FollowUpMapping;
import org.spillway.ingest.imports.mapping.MappedField;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** Turns the interviews of one export into facts. */
public final class InterviewConverter {
    private static final Set<String> TREATED = Set.of("treatment", "treated", "intervention", "active", "yes", "true");
    private static final Set<String> CONTROL = Set.of("control", "untreated", "placebo", "no", "false");

    private final AppExport export;
    private final Mapping mapping;
    private final Consumer<String> warnings;
    private final List<MemberFinder> rosters;
    private final MappedAnswers cells;
    private final OutcomeAnswers numbers;
    private final OmissionCounts gaps = new OmissionCounts();

    public InterviewConverter(AppExport export, Mapping mapping, Consumer<String> warnings) {
        this.export = export;
        this.mapping = mapping;
        this.warnings = warnings;
        boolean listed = export.habits().listsMembers();
        if (!listed && mapping.equals(Mapping.NONE)) {
            throw new InputException(
                    "this format needs --mapping, to say which question is which. `spillway mapping` drafts one.");
        }
        Mapping.Index index = mapping.index();
        if (!listed && index != null && index.id() == null) {
            throw new InputException(mapping.source(), 0, "index needs an id: the question that holds it");
        }
        rosters = mapping.members().stream()
                .map(members -> new MemberFinder(members, mapping, export, warnings))
                .toList();
        cells = new MappedAnswers(export.habits(), mapping);
        numbers = new OutcomeAnswers(mapping.decimal(), export.habits().equals(RedcapReader.HABITS));
    }

    /** Refuses a mapping that names a question which the whole export lacks. Says whether it lacks an optional one, or a repeat. */
    public boolean checkQuestions() {
        return new QuestionCheck(export, mapping, warnings).run(rosters);
    }

    /** After all the facts of a whole export: refuses member ids that seem to start again under each index. */
    public void checkScope() {
        rosters.forEach(MemberFinder::checkScope);
    }

    /** The facts, each recorded at the time given. There are none if there is a problem. */
    public List<Event> facts(Interview interview, long time, ProblemList problems) {
        if (interview.withdrawn()) {
            return List.of();
        }
        try {
            InterviewFacts facts = new InterviewFacts(time);
            String index = index(interview, facts);
            for (MemberFinder roster : rosters) {
                members(interview, index, roster, facts);
            }
            return facts.list();
        } catch (InputException e) {
            problems.add(e);
            return List.of();
        }
    }

    /** Gives what only all the interviews together can show. */
    public void finish(ProblemList problems) {
        numbers.finish(problems, warnings);
        gaps.report(warnings);
    }

    /** The index's id before hashing, or null if the interview is not about one. */
    private @Nullable String index(Interview interview, InterviewFacts facts) {
        Mapping.Index index = mapping.index();
        List<AnswerRow> rows = interview.own();
        if (index == null) {
            return export.habits().listsMembers()
                    ? MappedAnswers.label(interview.first(), "the id", interview.id())
                    : null;
        }
        if (!cells.hold(index.when(), rows)) {
            return null;
        }
        MappedField question = index.id();
        String id = question == null
                ? MappedAnswers.label(interview.first(), "the id", interview.id())
                : cells.id(question, rows);
        if (id == null) {
            gaps.note(interview.first(), "the index has no id, and was left out");
            return null;
        }
        String person = mapping.ids().person(id);
        if (index.enroll()) {
            facts.add(
                    new Event.Enrollment(
                            person,
                            Role.INDEX,
                            attributes(index.attributes(), rows),
                            date(index.occurredAt(), rows, interview),
                            facts.time()),
                    interview.first());
        }
        MappedField arm = index.arm();
        String answer = arm == null ? null : cells.one(arm, rows);
        if (arm != null && answer != null) {
            facts.add(
                    new Event.Assignment(
                            person,
                            arm(arm, answer, rows),
                            null,
                            date(index.assignedAt(), List.of(cells.rowOf(arm, rows)), interview),
                            facts.time()),
                    interview.first());
        }
        outcomes(person, index.outcomes(), rows, interview, facts);
        followUp(person, index.followUp(), rows, interview, facts);
        return id;
    }

    /** Digits are never guessed at: the first submissions may show only a 1, which could be either arm. */
    private Arm arm(MappedField field, String answer, List<AnswerRow> rows) {
        String word = NameMatching.key(answer);
        if (!TREATED.contains(word) && !CONTROL.contains(word)) {
            throw cells.rowOf(field, rows)
                    .refuse(Spelling.printable(field.question()) + " is " + Spelling.quote(answer)
                            + ". Give the arm's codes in the mapping, as treatment: and control:.");
        }
        return TREATED.contains(word) ? Arm.TREATMENT : Arm.CONTROL;
    }

    private void members(Interview interview, @Nullable String index, MemberFinder roster, InterviewFacts facts) {
        Mapping.Members members = roster.members();
        Map<String, List<AnswerRow>> people = new LinkedHashMap<>();
        for (List<AnswerRow> rows : roster.entries(interview)) {
            if (cells.hold(members.when(), rows)) {
                String id = roster.id(rows, cells);
                if (id != null) {
                    people.computeIfAbsent(id, unused -> new ArrayList<>()).addAll(rows);
                } else if (roster.isRepeat() || hasOutcome(members, rows)) {
                    gaps.note(rows.get(0), "a member has no id, and was left out");
                }
            }
        }
        MappedField namedBy = members.namedBy();
        people.forEach((id, rows) -> {
            String ego = namedBy == null ? index : cells.id(namedBy, cells.nearest(namedBy, rows, interview));
            boolean nominated = namedBy != null || mapping.index() != null;
            if (ego == null && (roster.isScoped() || (roster.isRepeat() && nominated))) {
                if (namedBy != null
                        || mapping.index() == null
                        || cells.hold(mapping.index().when(), interview.own())) {
                    gaps.note(rows.get(0), "a member has no index, and was left out");
                }
                return;
            }
            String person =
                    mapping.ids().person(ego != null && roster.isScoped() ? MemberIds.within(ego, id, Set.of()) : id);
            if (ego != null && nominated) {
                roster.count(ego, id);
                facts.add(
                        new Event.Nomination(
                                mapping.ids().person(ego),
                                person,
                                false,
                                date(members.occurredAt(), rows, interview),
                                facts.time()),
                        rows.get(0));
            }
            Map<String, String> attributes = attributes(members.attributes(), rows);
            if (!attributes.isEmpty()) {
                facts.add(
                        new Event.Enrollment(
                                person,
                                Role.MEMBER,
                                attributes,
                                date(members.occurredAt(), rows, interview),
                                facts.time()),
                        rows.get(0));
            }
            outcomes(person, members.outcomes(), rows, interview, facts);
            followUp(person, members.followUp(), rows, interview, facts);
        });
    }

    private void followUp(
            String person,
            List<FollowUpMapping> mappings,
            List<AnswerRow> own,
            Interview interview,
            InterviewFacts facts) {
        for (FollowUpMapping one : mappings) {
            new FollowUpAnswers(cells, mapping.zone())
                    .read(person, one, FollowUpAnswers.rows(one, own, interview, mapping.source()), interview, facts);
        }
    }

    private boolean hasOutcome(Mapping.Members members, List<AnswerRow> rows) {
        return Stream.concat(
                        members.outcomes().stream().map(Mapping.Outcome::value),
                        members.followUp().stream()
                                .map(one -> requireNonNull(one.fields().get(one.mainField()))))
                .anyMatch(question -> rows.stream().anyMatch(row -> cells.read(question, row) != null));
    }

    private Map<String, String> attributes(Map<String, MappedField> fields, List<AnswerRow> rows) {
        Map<String, String> attributes = new TreeMap<>();
        fields.forEach((name, field) -> {
            String answer = cells.one(field, rows);
            if (answer != null) {
                attributes.put(name, numbers.attribute(field, answer));
            }
        });
        return attributes;
    }

    private void outcomes(
            String person,
            List<Mapping.Outcome> outcomes,
            List<AnswerRow> rows,
            Interview interview,
            InterviewFacts facts) {
        for (Mapping.Outcome outcome : outcomes) {
            for (AnswerRow row : rows) {
                String answer = cells.read(outcome.value(), row);
                if (answer != null) {
                    double value = numbers.read(outcome.value(), answer, row);
                    String visit = visit(outcome, row, interview);
                    facts.add(
                            new Event.Outcome(
                                    person,
                                    outcome.name(),
                                    visit,
                                    value,
                                    time(outcome.time(), row, interview),
                                    date(outcome.occurredAt(), List.of(row), interview),
                                    facts.time()),
                            row);
                }
            }
        }
    }

    private @Nullable Double time(@Nullable MappedField field, AnswerRow row, Interview interview) {
        String answer = field == null ? null : cells.one(field, cells.nearest(field, List.of(row), interview));
        return field == null || answer == null ? null : Double.valueOf(numbers.read(field, answer, row));
    }

    private @Nullable Instant date(@Nullable MappedField field, List<AnswerRow> rows, Interview interview) {
        if (field == null) {
            return null;
        }
        List<AnswerRow> nearest = cells.nearest(field, rows, interview);
        String answer = cells.one(field, nearest);
        try {
            return answer == null ? null : Times.occurred(Spelling.printable(field.question()), answer, mapping.zone());
        } catch (InputException e) {
            throw cells.rowOf(field, nearest).refuse(e.problems().get(0).cause());
        }
    }

    private String visit(Mapping.Outcome outcome, AnswerRow row, Interview interview) {
        if (outcome.visit() != null) {
            return outcome.visit();
        }
        MappedField from = outcome.visitFrom();
        String visit = from == null
                ? row.field(RedcapReader.EVENT)
                : cells.one(from, cells.nearest(from, List.of(row), interview));
        if (visit == null) {
            throw row.refuse("there is an answer for " + Spelling.quote(outcome.name()) + ", but none for its visit");
        }
        return visit.isEmpty()
                ? ""
                : mapping.visits().getOrDefault(visit, MappedAnswers.label(row, "the visit", visit));
    }
}
