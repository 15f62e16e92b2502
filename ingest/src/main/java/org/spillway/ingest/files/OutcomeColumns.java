package org.spillway.ingest.files;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.protocol.Protocol;

/** The columns of a flat file that hold one person's outcome: one for every visit in a wide file, and otherwise just one. */
final class OutcomeColumns {
    private static final List<String> JOINS = List.of("_", ".", "@", "");

    private final Table table;
    private final DecimalCells decimals;
    private final ValueNotation notation;
    private final List<Slot> slots = new ArrayList<>();

    /** The visit is null if it is the row's. */
    private record Slot(@Nullable String visit, int value, OutcomeCells cells, int time, int date, DateCells dates) {}

    /** What the options call the columns, or their stems. The prefix starts the options of the time and the date. */
    record Names(
            String prefix,
            @Nullable String value,
            @Nullable String time,
            @Nullable String date) {}

    /** With no visits, the file is not wide. */
    OutcomeColumns(
            Table table,
            Names names,
            Collection<String> visits,
            Protocol protocol,
            boolean yesOrNo,
            DecimalCells decimals,
            ValueNotation notation) {
        this.table = table;
        this.decimals = decimals;
        this.notation = notation;
        String value = names.value;
        if (value == null) {
            return;
        }
        List<@Nullable String> each = new ArrayList<>(visits);
        if (each.isEmpty()) {
            each.add(null);
        }
        for (String visit : each) {
            int position = position(names.prefix + "outcome", value, visit);
            int date = position(names.prefix + "date", names.date, visit);
            slots.add(new Slot(
                    visit,
                    position,
                    new OutcomeCells(
                            visit == null || position < 0
                                    ? value
                                    : table.columns().get(position),
                            yesOrNo,
                            decimals,
                            notation),
                    position(names.prefix + "time", names.time, visit),
                    date,
                    new DateCells(table, date, protocol.timezone(), notation.dateOrder())));
        }
    }

    private int position(String option, @Nullable String name, @Nullable String visit) {
        if (name == null) {
            return -1;
        }
        int position = visit == null ? -1 : at(table, name, visit);
        return position >= 0 ? position : table.required(visit == null ? name : name + "_" + visit, option + ": ");
    }

    /** The column of a stem at a visit, such as risk_6m, risk.6m, risk@6m or risk6m, or -1. */
    static int at(Table table, String stem, String visit) {
        return JOINS.stream()
                .mapToInt(join -> table.optional(stem + join + visit))
                .filter(position -> position >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** The visits that a stem has columns for, but for the columns of some other stems. */
    static List<String> visits(Table table, String stem, Collection<String> others) {
        return table.columns().stream()
                .filter(column -> starts(column, stem)
                        && others.stream()
                                .noneMatch(other -> other.length() > stem.length()
                                        && (starts(column, other)
                                                || NameMatching.columnKey(column)
                                                        .equals(NameMatching.columnKey(other)))))
                .map(column -> column.substring(stem.length() + 1))
                .toList();
    }

    private static boolean starts(String column, String stem) {
        return column.length() > stem.length() + 1
                && JOINS.stream()
                        .anyMatch(join -> !join.isEmpty()
                                && NameMatching.columnKey(column.substring(0, stem.length() + 1))
                                        .equals(NameMatching.columnKey(stem + join)));
    }

    /** One for each slot, missing or not. */
    List<Reading> read(TableRow row, String visit) {
        Reading[] readings = new Reading[slots.size()];
        for (int i = 0; i < readings.length; i++) {
            Slot slot = slots.get(i);
            double value = slot.cells.read(row.cell(slot.value), row.line());
            boolean timed = !Double.isNaN(value) && slot.time >= 0 && !slot.cells.isMissing(row.cell(slot.time));
            boolean dated = !Double.isNaN(value) && slot.date >= 0 && !notation.lists(row.cell(slot.date));
            readings[i] = new Reading(
                    Objects.requireNonNullElse(slot.visit, visit),
                    value,
                    timed
                            ? Double.valueOf(
                                    decimals.read(table.columns().get(slot.time), row.cell(slot.time), row.line()))
                            : null,
                    dated ? slot.dates.occurred(row.cell(slot.date)) : null);
        }
        return List.of(readings);
    }

    void warn(Consumer<String> warnings) {
        slots.forEach(slot -> slot.cells.warnOfCodes(table, warnings));
    }
}
