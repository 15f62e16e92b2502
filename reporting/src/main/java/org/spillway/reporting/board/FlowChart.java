package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.spillway.reporting.board.Sheet.Cell;
import org.spillway.reporting.text.Numbers;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.roster.Flow;
import org.spillway.trial.roster.Group;

/** The participant flow, as boxes in the manner of CONSORT. They are text, so they wrap, and can be read aloud. */
final class FlowChart {
    private FlowChart() {}

    static List<Html> of(List<Flow> flows, Downloads downloads) {
        List<Html> parts = new ArrayList<>();
        for (int a = 0; a < flows.size(); a++) {
            Flow flow = flows.get(a);
            String title = "Participant flow, analysis " + flow.analysis();
            parts.add(tag("figure.flow", tag("figcaption", title), chart(flow)));
            parts.add(downloads.link(sheet(new Sheet("flow-" + (a + 1), title), flow)));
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

    private static List<Html> chart(Flow flow) {
        Flow.Stage first = flow.stages().get(0);
        Html top = tag("div.lane", box("Enrolled", first, Group.ALL), losses(first, Group.ALL));
        List<Flow.Stage> rest = flow.stages().subList(1, flow.stages().size());
        if (!first.indexes().containsKey(Group.CONTROL)) {
            for (Flow.Stage stage : rest) {
                top.add(box(name(stage.step()), stage, Group.ALL));
                if (stage.step() != Flow.Step.WITH_OUTCOME) {
                    top.add(losses(stage, Group.ALL));
                }
            }
            return List.of(top);
        }
        Html arms = tag("div.arms");
        for (Group arm : List.of(Group.CONTROL, Group.TREATMENT)) {
            for (Flow.Stage stage : rest) {
                arms.add(box(name(stage.step()) + ": " + Spelling.of(arm), stage, arm));
                if (stage.step() != Flow.Step.ANALYSED) {
                    arms.add(losses(stage, arm));
                }
            }
        }
        return List.of(top, tag("div.fork"), arms);
    }

    private static Html box(String title, Flow.Stage stage, Group group) {
        return tag(
                "p.stage",
                tag("b", title),
                " ",
                Numbers.count(stage.indexes().getOrDefault(group, 0L), "index") + ", "
                        + Numbers.count(stage.members().getOrDefault(group, 0L), "member")
                        + (stage.step() == Flow.Step.ENROLLED ? " named" : ""));
    }

    private static Html losses(Flow.Stage stage, Group group) {
        List<Html> items = new ArrayList<>();
        for (Flow.Loss loss : stage.losses()) {
            long people = loss.people().getOrDefault(group, 0L);
            if (people != 0) {
                items.add(tag(
                        "li",
                        tag("b", Numbers.count(people, loss.reason().isOfIndexes() ? "index" : "member")),
                        ": " + loss.reason().meaning()));
            }
        }
        return items.isEmpty()
                ? tag("div.onward")
                : tag("div.onward", tag("div.lost", tag("p", "Left out"), tag("ul", items)));
    }

    private static Sheet sheet(Sheet sheet, Flow flow) {
        List<Group> groups = List.copyOf(flow.stages().get(0).indexes().keySet());
        sheet.words("Stage").numbers(BaselineTables.headings(groups));
        for (boolean indexes : List.of(true, false)) {
            sheet.group("People", indexes ? "Indexes" : "Members");
            for (Flow.Stage stage : flow.stages()) {
                Map<Group, Long> people = indexes ? stage.indexes() : stage.members();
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

    private static String name(Flow.Step step) {
        return switch (step) {
            case ENROLLED -> "Enrolled";
            case ASSIGNED -> "Assigned";
            case WITH_OUTCOME -> "With an outcome";
            case ANALYSED -> "Analysed";
        };
    }
}
