package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.spillway.reporting.board.ReportTable.Cell;
import org.spillway.reporting.text.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.roster.ParticipantFlow;
import org.spillway.trial.roster.RosterColumn;

/** The participant flow, as boxes in the manner of CONSORT. They are text, so they wrap, and can be read aloud. */
final class FlowChart {
    private FlowChart() {}

    static List<Html> of(List<ParticipantFlow> flows, ReportTables downloads) {
        List<Html> parts = new ArrayList<>();
        for (int a = 0; a < flows.size(); a++) {
            ParticipantFlow flow = flows.get(a);
            String title = "Participant flow, analysis " + flow.analysis();
            parts.add(tag("figure.flow", tag("figcaption", title), chart(flow)));
            parts.add(downloads.link(sheet(new ReportTable("flow-" + (a + 1), title), flow)));
        }
        parts.add(
                tag(
                        "p.note",
                        flows.isEmpty()
                                ? "The protocol has no egocentric analysis, so there is no flow to show."
                                : "Each person is counted once, under the first reason that applies. An index has an outcome when "
                                        + "one of their members has. Those left out return when the data that they wait for arrive."));
        return parts;
    }

    private static List<Html> chart(ParticipantFlow flow) {
        ParticipantFlow.Stage first = flow.stages().get(0);
        Html top = tag("div.lane", box("Enrolled", first, RosterColumn.ALL), losses(first, RosterColumn.ALL));
        List<ParticipantFlow.Stage> rest =
                flow.stages().subList(1, flow.stages().size());
        if (!first.indexes().containsKey(RosterColumn.CONTROL)) {
            for (ParticipantFlow.Stage stage : rest) {
                top.add(box(name(stage.step()), stage, RosterColumn.ALL));
                if (stage.step() != ParticipantFlow.Step.WITH_OUTCOME) {
                    top.add(losses(stage, RosterColumn.ALL));
                }
            }
            return List.of(top);
        }
        Html arms = tag("div.arms");
        for (RosterColumn arm : List.of(RosterColumn.CONTROL, RosterColumn.TREATMENT)) {
            for (ParticipantFlow.Stage stage : rest) {
                arms.add(box(name(stage.step()) + ": " + Spelling.of(arm), stage, arm));
                if (stage.step() != ParticipantFlow.Step.ANALYSED) {
                    arms.add(losses(stage, arm));
                }
            }
        }
        return List.of(top, tag("div.fork"), arms);
    }

    private static Html box(String title, ParticipantFlow.Stage stage, RosterColumn group) {
        return tag(
                "p.stage",
                tag("b", title),
                " ",
                NumberFormats.count(stage.indexes().getOrDefault(group, 0L), "index") + ", "
                        + NumberFormats.count(stage.members().getOrDefault(group, 0L), "member")
                        + (stage.step() == ParticipantFlow.Step.ENROLLED ? " named" : ""));
    }

    private static Html losses(ParticipantFlow.Stage stage, RosterColumn group) {
        List<Html> items = new ArrayList<>();
        for (ParticipantFlow.Loss loss : stage.losses()) {
            long people = loss.people().getOrDefault(group, 0L);
            if (people != 0) {
                items.add(tag(
                        "li",
                        tag("b", NumberFormats.count(people, loss.reason().isOfIndexes() ? "index" : "member")),
                        ": " + loss.reason().meaning()));
            }
        }
        return items.isEmpty()
                ? tag("div.onward")
                : tag("div.onward", tag("div.lost", tag("p", "Left out"), tag("ul", items)));
    }

    private static ReportTable sheet(ReportTable sheet, ParticipantFlow flow) {
        List<RosterColumn> groups = List.copyOf(flow.stages().get(0).indexes().keySet());
        sheet.words("Stage").numbers(BaselineTables.headings(groups));
        for (boolean indexes : List.of(true, false)) {
            sheet.group("People", indexes ? "Indexes" : "Members");
            for (ParticipantFlow.Stage stage : flow.stages()) {
                Map<RosterColumn, Long> people = indexes ? stage.indexes() : stage.members();
                sheet.row(BaselineTables.row(name(stage.step()), groups, group -> Cell.count(people.get(group))));
                stage.losses().stream()
                        .filter(loss -> loss.reason().isOfIndexes() == indexes)
                        .forEach(loss -> sheet.row(BaselineTables.row(
                                "Left out: " + loss.reason().meaning(),
                                groups,
                                group -> Cell.count(loss.people().get(group)))));
            }
        }
        return sheet;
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
