package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Flow;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.conduct.VisitAccount;
import org.spillway.trial.event.Arm;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.roster.ParticipantFlow;
import org.spillway.trial.roster.Roster;
import org.spillway.trial.roster.RosterColumn;

/** The participant flow: a chart for the first analysis, and a table on request for each. */
final class FlowSection {
    private FlowSection() {}

    static SectionBuilder of(DocumentData data, DocumentData.Full full) {
        Roster roster = full.roster();
        SectionBuilder section = new SectionBuilder("flow", "Participant flow", Section.Part.BODY);
        if (roster.flows().isEmpty()) {
            return section;
        }
        List<ParticipantFlow.Stage> stages = roster.flows().get(0).stages();
        boolean byArm = stages.get(0).indexes().containsKey(RosterColumn.CONTROL);
        List<List<Flow.Stage>> arms = Stream.of(Arm.CONTROL, Arm.TREATMENT)
                .filter(arm -> byArm)
                .map(arm -> stages.stream()
                        .skip(1)
                        .flatMap(stage -> boxes(": " + data.arm(arm), stage, RosterColumn.of(arm), full))
                        .toList())
                .toList();
        section.add(new Flow(
                        "From enrolment to analysis "
                                + data.protocol().analyses().get(0).title(),
                        stages.stream()
                                .limit(byArm ? 1 : stages.size())
                                .flatMap(stage -> boxes("", stage, RosterColumn.ALL, full))
                                .toList(),
                        arms))
                .note(
                        "Each person is counted once, under the first reason that applies. An index has an outcome when one of their members has. Those left out return when the data that they wait for arrive.");
        for (int a = 0; a < roster.flows().size(); a++) {
            section.add(table(data, a, roster.flows().get(a)));
        }
        return full.visits().isEmpty()
                ? section
                : section.add(visits(data, full.visits()))
                        .note(
                                "The box of a visit accounts for everyone who was assigned. To miss a visit or to leave takes nobody out of the chart: what they gave before is still analysed.");
    }

    /** Between the assignment and the analysis come the visits, and then how many are still followed. */
    private static Stream<Flow.Stage> boxes(
            String arm, ParticipantFlow.Stage stage, RosterColumn group, DocumentData.Full full) {
        List<VisitAccount> accounts = full.visits().getOrDefault(group, List.of());
        if (stage.step() != ParticipantFlow.Step.ASSIGNED || accounts.isEmpty()) {
            return Stream.of(box(arm, stage, group, reason -> true));
        }
        Predicate<ParticipantFlow.Reason> atOnce = reason -> reason == ParticipantFlow.Reason.INDEX_NOT_ENROLLED;
        return Stream.concat(
                Stream.of(box(arm, stage, group, atOnce)),
                accounts.stream()
                        .map(account -> new Flow.Stage(
                                name(account),
                                people(account.shares().get(0)),
                                account.shares().stream()
                                        .skip(1)
                                        .filter(share -> share.indexes() + share.members() > 0)
                                        .map(FlowSection::people)
                                        .toList(),
                                account.visit() == null
                                        ? box(arm, stage, group, atOnce.negate())
                                                .leftOut()
                                        : List.of())));
    }

    private static String name(VisitAccount account) {
        return account.visit() == null ? "At the data cut" : "Visit " + account.visit();
    }

    private static String people(VisitAccount.Share share) {
        return ResultSentences.capital(share.meaning()) + ": " + NumberFormats.count(share.indexes(), "index") + ", "
                + NumberFormats.count(share.members(), "member");
    }

    private static TableBuilder visits(DocumentData data, Map<RosterColumn, List<VisitAccount>> visits) {
        List<RosterColumn> groups = List.copyOf(visits.keySet());
        TableBuilder table = BaselineSection.columns(
                new TableBuilder("flow-visits", "Everyone assigned, at each visit")
                        .display(Table.Display.ON_REQUEST)
                        .words("People"),
                groups,
                data);
        List<VisitAccount> all = requireNonNull(visits.get(RosterColumn.ALL));
        for (int v = 0; v < all.size(); v++) {
            int visit = v;
            table.group("Visit", name(all.get(v)));
            for (int s = 0; s < all.get(v).shares().size(); s++) {
                int place = s;
                Function<RosterColumn, VisitAccount.Share> share = group ->
                        requireNonNull(visits.get(group)).get(visit).shares().get(place);
                String meaning = share.apply(RosterColumn.ALL).meaning();
                table.row(BaselineSection.row(
                                "Indexes: " + meaning,
                                groups,
                                group -> Cell.count(share.apply(group).indexes())))
                        .row(BaselineSection.row(
                                "Members: " + meaning,
                                groups,
                                group -> Cell.count(share.apply(group).members())));
            }
        }
        return table;
    }

    private static Flow.Stage box(
            String arm, ParticipantFlow.Stage stage, RosterColumn group, Predicate<ParticipantFlow.Reason> shown) {
        return new Flow.Stage(
                name(stage.step()) + arm,
                NumberFormats.count(stage.indexes().getOrDefault(group, 0L), "index") + ", "
                        + NumberFormats.count(stage.members().getOrDefault(group, 0L), "member")
                        + (stage.step() == ParticipantFlow.Step.ENROLLED ? " named" : ""),
                List.of(),
                stage.losses().stream()
                        .filter(loss ->
                                shown.test(loss.reason()) && loss.people().getOrDefault(group, 0L) != 0)
                        .map(loss -> NumberFormats.count(
                                        loss.people().getOrDefault(group, 0L),
                                        loss.reason().isOfIndexes() ? "index" : "member")
                                + ": " + loss.reason().meaning())
                        .toList());
    }

    private static TableBuilder table(DocumentData data, int position, ParticipantFlow flow) {
        List<RosterColumn> groups = List.copyOf(flow.stages().get(0).indexes().keySet());
        TableBuilder table = BaselineSection.columns(
                new TableBuilder(
                                "flow-" + (position + 1),
                                data.protocol().analyses().get(position).heading())
                        .display(Table.Display.ON_REQUEST)
                        .words("Stage"),
                groups,
                data);
        for (boolean indexes : List.of(true, false)) {
            table.group("People", indexes ? "Indexes" : "Members");
            for (ParticipantFlow.Stage stage : flow.stages()) {
                Map<RosterColumn, Long> people = indexes ? stage.indexes() : stage.members();
                table.row(BaselineSection.row(name(stage.step()), groups, group -> Cell.count(people.get(group))));
                stage.losses().stream()
                        .filter(loss -> loss.reason().isOfIndexes() == indexes)
                        .forEach(loss -> table.row(BaselineSection.row(
                                "Left out: " + loss.reason().meaning(),
                                groups,
                                group -> Cell.count(loss.people().get(group)))));
            }
        }
        return table;
    }

    private static String name(ParticipantFlow.Step step) {
        return switch (step) {
            case ENROLLED -> "Enrolled";
            case ASSIGNED -> "Assigned";
            case WITH_OUTCOME -> "With an outcome";
            case ANALYSED -> "Analysed";
        };
    }
}
