package org.spillway.reporting.board;

import static java.util.Objects.requireNonNull;
import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spillway.reporting.board.Sheet.Cell;
import org.spillway.reporting.text.Digits;
import org.spillway.reporting.text.Numbers;
import org.spillway.trial.roster.Baseline;
import org.spillway.trial.roster.Group;
import org.spillway.trial.roster.Roster;

/** The attributes of the indexes and of the members, in the columns that the roster has. */
final class BaselineTables {
    private final Baseline baseline;
    private final List<Group> groups;
    private final Sheet sheet;

    private BaselineTables(Baseline baseline, String who) {
        this.baseline = baseline;
        groups = baseline.people().keySet().stream()
                .filter(group -> group != Group.NO_ARM || baseline.people().getOrDefault(group, 0L) > 0)
                .toList();
        sheet = new Sheet("baseline-" + who, "Baseline of the " + who)
                .words("Value")
                .numbers(headings(groups));
        sheet.group("Attribute", "")
                .total(row(
                        "Number of " + who,
                        groups,
                        group -> Cell.count(baseline.people().get(group))));
        baseline.attributes().forEach(this::add);
    }

    static List<Html> of(Roster roster, Downloads downloads) {
        if (roster.indexes().people().getOrDefault(Group.ALL, 0L) == 0) {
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
                roster.indexes().people().containsKey(Group.CONTROL)
                        ? " A member takes their index's arm, unless the flow leaves them out before assignment. The arms are not"
                                + " tested against each other."
                        : ""));
        return parts;
    }

    static String[] headings(List<Group> groups) {
        return groups.stream()
                .map(group -> switch (group) {
                    case CONTROL -> "Control";
                    case TREATMENT -> "Treatment";
                    case NO_ARM -> "No arm";
                    case ALL -> "All";
                })
                .toArray(String[]::new);
    }

    static Object[] row(String label, List<Group> groups, Function<Group, Cell> cell) {
        return Stream.concat(Stream.of(label), groups.stream().map(cell)).toArray();
    }

    private void add(Baseline.Attribute attribute) {
        sheet.group("Attribute", attribute.name());
        if (attribute instanceof Baseline.Numeric numeric) {
            Function<Group, Baseline.Spread> spread =
                    group -> requireNonNull(numeric.spread().get(group));
            Baseline.Spread all = spread.apply(Group.ALL);
            Digits digits = Accrual.digits(Objects.requireNonNullElse(all.mean(), 0.0), all.sd());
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
        } else if (attribute instanceof Baseline.Categorical categorical) {
            categorical.levels().forEach(level -> shares(level.value(), level.people()));
        } else if (attribute instanceof Baseline.FreeText text) {
            shares("Recorded", text.recorded());
            sheet.row(row(
                    "Different values",
                    groups,
                    group -> Cell.count(text.distinct().get(group))));
        }
        shares("(missing)", attribute.missing());
    }

    /** No row for what nobody has. */
    private void shares(String label, Map<Group, Long> counts) {
        if (counts.getOrDefault(Group.ALL, 0L) > 0) {
            sheet.row(row(label, groups, group -> {
                long count = counts.getOrDefault(group, 0L);
                long of = baseline.people().getOrDefault(group, 0L);
                return new Cell(
                        Numbers.count(count)
                                + (of == 0 ? "" : " (" + Numbers.percent((double) count / (double) of) + ")"),
                        count);
            }));
        }
    }
}
