package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.event.Arm;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.roster.BaselineAttributes;
import org.spillway.trial.roster.Roster;
import org.spillway.trial.roster.RosterColumn;

/** The attributes of the indexes and of the members, in the columns that the roster has. */
final class BaselineSection {
    private final BaselineAttributes baseline;
    private final List<RosterColumn> groups;
    private final TableBuilder sheet;

    private BaselineSection(DocumentData data, BaselineAttributes baseline, String who) {
        this.baseline = baseline;
        groups = baseline.people().keySet().stream()
                .filter(group ->
                        group != RosterColumn.NO_ARM || baseline.people().getOrDefault(group, 0L) > 0)
                .toList();
        sheet = columns(new TableBuilder("baseline-" + who, "The " + who).words("Value"), groups, data);
        sheet.group("Attribute", "")
                .total(row(
                        "Number of " + who,
                        groups,
                        group -> Cell.count(baseline.people().get(group))));
        baseline.attributes().forEach(this::add);
    }

    static SectionBuilder of(DocumentData data, Roster roster) {
        SectionBuilder section = new SectionBuilder("baseline", "Baseline", Section.Part.APPENDIX);
        if (roster.flows().isEmpty()) {
            return section;
        }
        if (roster.indexes().people().getOrDefault(RosterColumn.ALL, 0L) == 0) {
            return section.say("The baseline tables wait for the first index.");
        }
        section.add(new BaselineSection(data, roster.indexes(), "indexes").sheet);
        if (roster.members().attributes().isEmpty()) {
            section.say("No attributes of the members are recorded.");
        } else {
            section.add(new BaselineSection(data, roster.members(), "members").sheet);
        }
        return section.note(
                "Percentages are of everyone in the column. Text with many or rare values is counted and never listed, since it may identify someone."
                        + (data.report() instanceof ClosedReport
                                ? " A member takes their index's arm, unless the flow leaves them out before assignment. The arms are not tested against each other."
                                : ""));
    }

    static TableBuilder columns(TableBuilder table, List<RosterColumn> groups, DocumentData data) {
        for (RosterColumn group : groups) {
            switch (group) {
                case CONTROL -> table.labelled("Control", data.arm(Arm.CONTROL));
                case TREATMENT -> table.labelled("Treatment", data.arm(Arm.TREATMENT));
                case NO_ARM -> table.numbers("No arm");
                case ALL -> table.numbers("All");
            }
        }
        return table;
    }

    static Object[] row(String label, List<RosterColumn> groups, Function<RosterColumn, Cell> cell) {
        return Stream.concat(Stream.of(label), groups.stream().map(cell)).toArray();
    }

    private void add(BaselineAttributes.Attribute attribute) {
        sheet.group("Attribute", attribute.name());
        if (attribute instanceof BaselineAttributes.Numeric numeric) {
            Function<RosterColumn, BaselineAttributes.Spread> spread =
                    group -> requireNonNull(numeric.spread().get(group));
            BaselineAttributes.Spread all = spread.apply(RosterColumn.ALL);
            EstimateFormat digits = AccrualSections.digits(Objects.requireNonNullElse(all.mean(), 0.0), all.sd());
            sheet.row(row("n", groups, group -> Cell.count(spread.apply(group).n())))
                    .row(row(
                            "Mean",
                            groups,
                            group -> Cell.number(spread.apply(group).mean(), digits)))
                    .row(row(
                            "SD",
                            groups,
                            group -> Cell.number(spread.apply(group).sd(), digits)))
                    .row(row(
                            "Median",
                            groups,
                            group -> Cell.number(spread.apply(group).median(), digits)));
            shares("Not a number", numeric.unreadable());
        } else if (attribute instanceof BaselineAttributes.Categorical categorical) {
            categorical.levels().forEach(level -> shares(level.value(), level.people()));
        } else if (attribute instanceof BaselineAttributes.FreeText text) {
            shares("Recorded", text.recorded());
            sheet.row(row(
                    "Different values",
                    groups,
                    group -> Cell.count(text.distinct().get(group))));
        }
        shares("(missing)", attribute.missing());
    }

    /** No row for what nobody has. */
    private void shares(String label, Map<RosterColumn, Long> counts) {
        if (counts.getOrDefault(RosterColumn.ALL, 0L) > 0) {
            sheet.row(row(label, groups, group -> {
                long count = counts.getOrDefault(group, 0L);
                long of = baseline.people().getOrDefault(group, 0L);
                return new Cell(
                        NumberFormats.count(count)
                                + (of == 0 ? "" : " (" + NumberFormats.percent((double) count / (double) of) + ")"),
                        count);
            }));
        }
    }
}
