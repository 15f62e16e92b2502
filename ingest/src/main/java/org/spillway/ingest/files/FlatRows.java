package org.spillway.ingest.files;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
    private final int assigned;
    private final int[] subgroups;
    private final DecimalCells decimals;
    private final ArmCells arms;
    private final DateCells assignments;
    private final OutcomeColumns outcomes;
    private final OutcomeColumns egoOutcomes;
    private final List<SubgroupCells> labels;
    private final CovariateColumns covariates;
    private final VisitColumn visits;

    /** Whether a row whose member is the index is the index's own, and whether every row is. */
    private final boolean ownRows;

    private final boolean onlyOwnRows;
    private int rows;

    FlatRows(Path path, FlatColumns columns, Protocol protocol, ReadContext reading) {
        this.columns = columns;
        this.reading = reading;
        Map<String, String> options = columns.options();
        List<Analysis> analyses = columns.analyses(protocol);
        ValueNotation notation = reading.notation();
        List<String> dividers = columns.attributes(protocol);
        labels = dividers.stream()
                .map(attribute -> new SubgroupCells(attribute, protocol, notation))
                .toList();
        table = Table.require(path, List.copyOf(options.keySet()), problems, reading);
        List<String> strata = dividers.subList(columns.subgroups().size(), dividers.size());
        strata.forEach(stratum -> options.putIfAbsent(stratum, "--strata"));
        Map<Integer, String> taken = positions(options);
        FlatVisits layout = FlatVisits.of(table, columns, protocol, taken.keySet(), reading.warnings());
        visits = layout.column();
        ego = position(table, columns.ego());
        alter = position(table, columns.alter());
        arm = position(table, columns.arm());
        assigned = position(table, columns.timing().assigned());
        subgroups = Stream.concat(columns.subgroups().stream(), strata.stream())
                .mapToInt(table::optional)
                .toArray();
        decimals = new DecimalCells(table, notation.decimal());
        arms = new ArmCells(columns.arm(), notation);
        assignments = new DateCells(table, assigned, protocol.timezone(), notation.dateOrder());
        boolean yesOrNo = analyses.stream().anyMatch(analysis -> analysis.type().isYesOrNo());
        FlatColumns.Timing timing = columns.timing();
        outcomes = new OutcomeColumns(
                table,
                new OutcomeColumns.Names("--", columns.outcome(), timing.time(), timing.date()),
                layout.wide(),
                protocol,
                yesOrNo,
                decimals,
                notation);
        egoOutcomes = new OutcomeColumns(
                table,
                new OutcomeColumns.Names("--ego-", columns.egoOutcome(), timing.egoTime(), timing.egoDate()),
                layout.wide(),
                protocol,
                yesOrNo,
                decimals,
                notation);
        problems.refuseIfAny();
        covariates = new CovariateColumns(
                table,
                protocol,
                taken,
                use -> !use.ofIndex()
                        && layout.baselines().stream()
                                .anyMatch(visit -> use.isOutcome(analyses.get(0).outcome(), visit)),
                decimals,
                notation);
        problems.refuseIfAny();
        ownRows = analyses.stream()
                        .anyMatch(analysis -> analysis.endpoint().population().has(true))
                && columns.alterScope() != FlatColumns.AlterScope.EGO;
        onlyOwnRows = alter < 0
                && columns.egoOutcome() == null
                && analyses.stream()
                        .noneMatch(analysis -> analysis.endpoint().population().has(false));
        if (alter < 0 && !onlyOwnRows && visits.readsSeveral()) {
            throw new InputException(
                    "a file with a row for each visit needs --alter, to tell whose rows belong together");
        }
    }

    /** Each option by its column. Those of the outcomes are looked for later, since they may be stems. */
    private Map<Integer, String> positions(Map<String, String> options) {
        Map<Integer, String> taken = new HashMap<>();
        boolean stems = table.optional(columns.outcome()) < 0;
        options.forEach((column, option) -> {
            int position = stems && option.matches("--(ego-)?(outcome|time|date)")
                    ? -1
                    : table.required(column, option + ": ");
            String other = taken.put(position, option);
            if (position >= 0 && other != null) {
                table.refuse(
                        table.header().line(),
                        other + " and " + option + " both name the column " + Spelling.quote(column));
            }
        });
        taken.remove(-1);
        if (!stems) {
            problems.refuseIfAny();
        }
        return taken;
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
                index.joinRepeats(table);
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
        outcomes.warn(reading.warnings());
        egoOutcomes.warn(reading.warnings());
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
            index.stateSubgroup(
                    i,
                    i < columns.subgroups().size() ? "subgroup" : "stratum",
                    labels.get(i).read(row.cell(subgroups[i])),
                    line);
        }
        String column = columns.alter();
        boolean named = column != null
                && !NameMatching.isMissing(row.cell(alter))
                && !reading.notation().listsAsNoId(row.cell(alter));
        boolean isOwn = onlyOwnRows || (ownRows && named && row.cell(alter).equals(row.cell(ego)));
        index.stateAssigned(assignments.occurred(row.cell(assigned)));
        String visit = visits.of(row);
        if (visit == null) {
            if (column != null && named && !isOwn) {
                index.seenAtAnotherVisit(
                        new IndexRows.Member(id(column, row.cell(alter)), List.of(), Map.of(), line, rows++));
            }
            return;
        }
        index.stateOutcomes(egoOutcomes.read(row, visit), line);
        index.stateCovariates(covariates.read(row, true));
        Map<Covariate, String> own = covariates.read(row, false);
        List<Reading> value = outcomes.read(row, visit);
        if (isOwn) {
            index.stateOutcomes(value, line);
            index.stateCovariates(own);
        } else if (column == null) {
            index.members.add(new IndexRows.Member("", value, own, line, rows++));
        } else if (named || value.stream().anyMatch(one -> !Double.isNaN(one.value()))) {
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
