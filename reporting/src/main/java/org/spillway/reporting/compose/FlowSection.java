package org.spillway.reporting.compose;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Flow;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.event.Arm;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.roster.ParticipantFlow;
import org.spillway.trial.roster.Roster;
import org.spillway.trial.roster.RosterColumn;

/** The participant flow: a chart for the first analysis, and a table on request for each. */
final class FlowSection {
    private FlowSection() {}

    static SectionBuilder of(DocumentData data, Roster roster) {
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
                        .map(stage -> box(": " + data.arm(arm), stage, RosterColumn.of(arm)))
                        .toList())
                .toList();
        section.add(new Flow(
                        "From enrolment to analysis "
                                + data.protocol().analyses().get(0).title(),
                        stages.stream()
                                .limit(byArm ? 1 : stages.size())
                                .map(stage -> box("", stage, RosterColumn.ALL))
                                .toList(),
                        arms))
                .note(
                        "Each person is counted once, under the first reason that applies. An index has an outcome when one of their members has. Those left out return when the data that they wait for arrive.");
        for (int a = 0; a < roster.flows().size(); a++) {
            section.add(table(data, a, roster.flows().get(a)));
        }
        return section;
    }

    private static Flow.Stage box(String arm, ParticipantFlow.Stage stage, RosterColumn group) {
        return new Flow.Stage(
                name(stage.step()) + arm,
                NumberFormats.count(stage.indexes().getOrDefault(group, 0L), "index") + ", "
                        + NumberFormats.count(stage.members().getOrDefault(group, 0L), "member")
                        + (stage.step() == ParticipantFlow.Step.ENROLLED ? " named" : ""),
                stage.losses().stream()
                        .filter(loss -> loss.people().getOrDefault(group, 0L) != 0)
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
