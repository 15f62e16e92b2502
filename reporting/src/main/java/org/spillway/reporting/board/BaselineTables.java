package org.spillway.reporting.board;

import static java.util.Objects.requireNonNull;
import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spillway.reporting.board.ReportTable.Cell;
import org.spillway.reporting.text.EstimateFormat;
import org.spillway.reporting.text.NumberFormats;
import org.spillway.trial.roster.BaselineAttributes;
import org.spillway.trial.roster.Roster;
import org.spillway.trial.roster.RosterColumn;

/** The attributes of the indexes and of the members, in the columns that the roster has. */
final class BaselineTables {
    private final BaselineAttributes baseline;
    private final List<RosterColumn> groups;
    private final ReportTable sheet;

    private BaselineTables(BaselineAttributes baseline, String who) {
        this.baseline = baseline;
        groups = baseline.people().keySet().stream()
                .filter(group ->
                        group != RosterColumn.NO_ARM || baseline.people().getOrDefault(group, 0L) > 0)
                .toList();
        sheet = new ReportTable("baseline-" + who, "Baseline of the " + who)
                .words("Value")
                .numbers(headings(groups));
        sheet.group("Attribute", "")
                .total(row(
                        "Number of " + who,
                        groups,
                        group -> Cell.count(baseline.people().get(group))));
        baseline.attributes().forEach(this::add);
    }

    static List<Html> of(Roster roster, ReportTables downloads) {
        if (roster.indexes().people().getOrDefault(RosterColumn.ALL, 0L) == 0) {
            return List.of(tag("p", "The baseline tables wait for the first index."));
        }
        List<Html> parts = new ArrayList<>();
        parts.add(downloads.table(new BaselineTables(roster.indexes(), "indexes").sheet));
        parts.add(
                roster.members().attributes().isEmpty()
                        ? tag("p", "No attributes of the members are recorded.")
                        : downloads.table(new BaselineTables(roster.members(), "members").sheet));
        parts.add(tag(
                "p.note",
                "Percentages are of everyone in the column. Text with many or rare values is counted and never listed, since it may identify someone.",
                roster.indexes().people().containsKey(RosterColumn.CONTROL)
                        ? " A member takes their index's arm, unless the flow leaves them out before assignment. The arms are not"
                                + " tested against each other."
                        : ""));
        return parts;
    }

    static String[] headings(List<RosterColumn> groups) {
        return groups.stream()
                .map(group -> switch (group) {
                    case CONTROL -> "Control";
                    case TREATMENT -> "Treatment";
                    case NO_ARM -> "No arm";
                    case ALL -> "All";
                })
                .toArray(String[]::new);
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
            EstimateFormat digits = AccrualSection.digits(Objects.requireNonNullElse(all.mean(), 0.0), all.sd());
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
