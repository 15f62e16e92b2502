package org.spillway.ingest.files;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Protocol;

/** Reads a flat file's rows and gathers them by index. */
final class FlatRows {
    private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d+E\\+\\d\\d");

    private final FlatColumns columns;
    private final Table table;
    private final ProblemList problems = new ProblemList();
    private final ReadContext reading;
    private final Map<String, IndexRows> indexes = new LinkedHashMap<>();
    private final int ego;
    private final int alter;
    private final int arm;
    private final int outcome;
    private final int egoOutcome;
    private final int[] subgroups;
    private final DecimalCells decimals;
    private final ArmCells arms;
    private final OutcomeCells outcomes;
    private final OutcomeCells egoOutcomes;
    private final List<SubgroupCells> labels;
    private final CovariateColumns covariates;
    private final VisitColumn visits;
    private int rows;

    FlatRows(Path path, FlatColumns columns, Protocol protocol, ReadContext reading) {
        this.columns = columns;
        this.reading = reading;
        Map<String, String> options = columns.options();
        boolean binary = columns.analysis(protocol).type() == Analysis.Type.BINARY;
        labels = columns.attributes(protocol).stream()
                .map(attribute -> new SubgroupCells(attribute, protocol, reading.notation()))
                .toList();
        table = Table.require(path, List.copyOf(options.keySet()), problems, reading);
        Map<Integer, String> taken = new HashMap<>();
        options.forEach((column, option) -> {
            int position = table.required(column, option + ": ");
            String other = taken.put(position, option);
            if (position >= 0 && other != null) {
                table.refuse(
                        table.header().line(),
                        other + " and " + option + " both name the column " + Spelling.quote(column));
            }
        });
        problems.refuseIfAny();
        ego = position(table, columns.ego());
        alter = position(table, columns.alter());
        arm = position(table, columns.arm());
        outcome = position(table, columns.outcome());
        egoOutcome = position(table, columns.egoOutcome());
        subgroups = columns.subgroups().stream().mapToInt(table::optional).toArray();
        ValueNotation notation = reading.notation();
        decimals = new DecimalCells(table, notation.decimal());
        arms = new ArmCells(columns.arm(), notation);
        outcomes = new OutcomeCells(columns.outcome(), binary, decimals, notation);
        egoOutcomes = new OutcomeCells(Objects.toString(columns.egoOutcome(), ""), binary, decimals, notation);
        covariates = new CovariateColumns(table, protocol, taken, decimals, notation);
        visits = VisitColumn.of(table, columns, taken.keySet(), reading.warnings());
        problems.refuseIfAny();
    }

    private static int position(Table table, @Nullable String column) {
        return column == null ? -1 : table.optional(column);
    }

    /** The indexes by id, in the order of their first rows. */
    Map<String, IndexRows> read() {
        table.forEach(this::take);
        decimals.finish();
        for (IndexRows index : indexes.values()) {
            index.addUnseen();
            if (alter >= 0 && index.members.size() > 1) {
                index.dropRepeats(table);
            }
            if (index.members.size() > Limits.MEMBERS_AN_INDEX) {
                table.refuse(
                        index.members.get(Limits.MEMBERS_AN_INDEX).line(),
                        "index " + Spelling.quote(index.id) + " has " + index.members.size() + " members; the limit is "
                                + Limits.MEMBERS_AN_INDEX);
            }
        }
        problems.refuseIfAny();
        arms.warn(table, reading.warnings());
        outcomes.warnOfCodes(table, reading.warnings());
        egoOutcomes.warnOfCodes(table, reading.warnings());
        labels.forEach(column -> column.warn(table, reading.warnings()));
        covariates.warn(table, reading.warnings());
        visits.warn(table, reading.warnings());
        return indexes;
    }

    private void take(TableRow row) {
        long line = row.line();
        IndexRows index = indexes.get(row.cell(ego));
        if (index == null) {
            index = new IndexRows(id(columns.ego(), row.cell(ego)), subgroups.length);
            indexes.put(index.id, index);
        }
        index.stateArm(arms.read(row.cell(arm), line), line);
        for (int i = 0; i < subgroups.length; i++) {
            index.stateSubgroup(i, labels.get(i).read(row.cell(subgroups[i])), line);
        }
        String column = columns.alter();
        boolean named = column != null
                && !NameMatching.isMissing(row.cell(alter))
                && !reading.notation().listsAsNoId(row.cell(alter));
        if (!visits.admits(row)) {
            if (column != null && named) {
                index.seenAtAnotherVisit(
                        new IndexRows.Member(id(column, row.cell(alter)), Double.NaN, Map.of(), line, rows++));
            }
            return;
        }
        index.stateOutcome(egoOutcomes.read(row.cell(egoOutcome), line), line);
        index.stateCovariates(covariates.read(row, true));
        Map<Covariate, String> own = covariates.read(row, false);
        double value = outcomes.read(row.cell(outcome), line);
        if (column == null) {
            index.members.add(new IndexRows.Member("", value, own, line, rows++));
        } else if (named || !Double.isNaN(value)) {
            index.members.add(new IndexRows.Member(
                    id(column, named || NameMatching.isMissing(row.cell(alter)) ? row.cell(alter) : ""),
                    value,
                    own,
                    line,
                    rows++));
        }
    }

    /** Rows whose id is NA are not one person. */
    static String id(String column, String cell) {
        if (NameMatching.isMissing(cell)) {
            throw new InputException(Spelling.printable(column) + " is "
                    + (cell.isEmpty() ? "empty" : Spelling.quote(cell)) + "; expected an id");
        }
        NameMatching.refuseError(column, cell);
        if (cell.indexOf('+') > 0 && ROUNDED.matcher(cell).matches()) {
            throw new InputException(Spelling.printable(column) + " is " + Spelling.quote(cell)
                    + ", a long id that a spreadsheet has rounded. Enter the ids again as text.");
        }
        return Limits.label(column, cell);
    }
}
