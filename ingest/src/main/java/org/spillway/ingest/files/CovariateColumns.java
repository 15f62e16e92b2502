package org.spillway.ingest.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Protocol;

/** The columns of a flat file that a protocol's covariates come from. Each is known by its source. */
final class CovariateColumns {
    private final List<Column> columns = new ArrayList<>();

    /** Refuses a column that is absent, or that has one of the positions taken, given with their options. An outcome may be in the rows
     * of its visit, and then needs no column. */
    CovariateColumns(
            Table table,
            Protocol protocol,
            Map<Integer, String> taken,
            Predicate<Covariate> inRows,
            DecimalCells decimals,
            ValueNotation notation) {
        Map<Covariate, List<Covariate>> uses = new LinkedHashMap<>();
        for (Covariate covariate : CovariateCells.of(protocol)) {
            if (!inRows.test(covariate)) {
                uses.computeIfAbsent(covariate.withoutLevel(), source -> new ArrayList<>())
                        .add(covariate);
            }
        }
        uses.forEach((source, own) -> {
            String name = column(source, table);
            String asking = protocol.analyses().stream()
                            .anyMatch(analysis -> analysis.adjustFor().stream().anyMatch(own::contains))
                    ? "--adjust-for"
                    : "--where";
            int position = position(source, table) >= 0 ? position(source, table) : table.required(name, asking + ": ");
            String option = taken.get(position);
            if (option != null && !option.equals("--subgroup") && !option.equals("--strata")) {
                table.refuse(
                        table.header().line(),
                        option + " and " + asking + " both name the column " + Spelling.quote(name));
            }
            columns.add(new Column(source, position, new CovariateCells(name, own, decimals, notation)));
        });
    }

    /** -1 if there is none. An outcome's column may be named as in a wide file. */
    static int position(Covariate source, Table table) {
        int position = table.optional(column(source, table));
        return position >= 0 || source.visit() == null
                ? position
                : OutcomeColumns.at(table, (source.ofIndex() ? Covariate.INDEX : "") + source.source(), source.visit());
    }

    /** The column for index.age is the one of that name, or else age. */
    static String column(Covariate source, Table table) {
        String name = source.name();
        return source.ofIndex()
                        && NameMatching.matches(name, table.header().names(), NameMatching::columnKey)
                                .isEmpty()
                ? name.substring(Covariate.INDEX.length())
                : name;
    }

    /** The row's cells for the index or for the member, but for those that are missing. */
    Map<Covariate, String> read(TableRow row, boolean ofIndex) {
        if (columns.isEmpty()) {
            return Map.of();
        }
        Map<Covariate, String> cells = new HashMap<>();
        for (Column column : columns) {
            String cell = column.source.ofIndex() == ofIndex
                    ? column.cells.read(row.cell(column.position), row.line())
                    : null;
            if (cell != null) {
                cells.put(column.source, cell);
            }
        }
        return Map.copyOf(cells);
    }

    void warn(Table table, Consumer<String> warnings) {
        columns.forEach(column -> column.cells.warn(table, warnings));
    }

    private record Column(Covariate source, int position, CovariateCells cells) {}
}
