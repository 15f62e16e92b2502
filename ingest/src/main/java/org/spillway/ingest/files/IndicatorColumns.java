package org.spillway.ingest.files;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Covariate;

/** Turns a flat file's columns of text into indicators, against the first level by name. */
public final class IndicatorColumns {
    private final Covariate covariate;
    private final int position;
    private final Map<String, Long> cells = new HashMap<>();

    private IndicatorColumns(Covariate covariate, Table table) {
        this.covariate = covariate;
        // An outcome is always a number, and may have no column of its own.
        position = covariate.visit() != null
                ? -1
                : table.required(CovariateColumns.column(covariate.withoutLevel(), table), "--adjust-for: ");
    }

    /** The covariates that some names in {@code --adjust-for} stand for. */
    public static List<Covariate> expand(List<String> names, Path path, FlatColumns columns, ValueNotation notation) {
        if (names.isEmpty()) {
            return List.of();
        }
        // Warnings and faulty rows are left to the reading proper, which follows.
        ProblemList problems = new ProblemList();
        Table table = Table.require(
                path,
                List.copyOf(columns.options().keySet()),
                problems,
                new ReadContext(notation, Instant.EPOCH, warning -> {}));
        List<IndicatorColumns> all = names.stream()
                .map(name -> new IndicatorColumns(Covariate.parse(Limits.label("--adjust-for", name)), table))
                .toList();
        problems.refuseIfAny();
        table.forEach(row -> all.forEach(column -> column.cells.merge(row.cell(column.position), 1L, Long::sum)));
        OutcomeCells marks = new OutcomeCells("", false, new DecimalCells(table, notation.decimal()), notation);
        return all.stream().flatMap(column -> column.covariates(marks).stream()).toList();
    }

    /** A column is text unless most of its cells are numbers. Levels that differ only in letter case are one. */
    private List<Covariate> covariates(OutcomeCells marks) {
        long lead = 0;
        Map<String, String> levels = new TreeMap<>();
        for (Map.Entry<String, Long> cell : cells.entrySet()) {
            if (!marks.isMissing(cell.getKey())) {
                lead += Double.isNaN(DecimalCells.peek(cell.getKey())) ? cell.getValue() : -cell.getValue();
                levels.merge(NameMatching.key(cell.getKey()), cell.getKey(), (a, b) -> a.compareTo(b) > 0 ? a : b);
            }
        }
        if (lead <= 0 || covariate.level() != null || covariate.visit() != null) {
            return List.of(covariate);
        }
        if (levels.size() - 1 > Limits.COVARIATES) {
            throw new InputException("--adjust-for " + Spelling.printable(covariate.name()) + " is text with "
                    + levels.size() + " levels; the limit is " + Limits.COVARIATES
                    + " covariates, one for each level but the first. Group its values into fewer.");
        }
        List<Covariate> indicators = new ArrayList<>();
        levels.values()
                .forEach(level -> indicators.add(new Covariate(covariate.ofIndex(), covariate.source(), level, null)));
        // A lone level stays, so that the report names the column as dropped.
        return indicators.subList(indicators.size() > 1 ? 1 : 0, indicators.size());
    }
}
