package org.spillway.ingest.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.model.ModelRequest;
import org.spillway.trial.model.Study;
import org.spillway.trial.model.TreatmentType;

/** Reads the units and ties of a cluster or network study. Only the columns that a request needs are kept. */
public final class StudyFiles {
    private final ModelRequest request;
    private final ValueNotation notation;
    private final Consumer<String> warnings;
    private final ProblemList problems = new ProblemList();
    private final Study.Builder study = Study.builder();
    private final Map<String, Long> lines = new LinkedHashMap<>();
    private final SimilarIds ids = new SimilarIds();

    /** Puts one cell of a row into the study. */
    private interface CellReader {
        void read(int unit, String cell, long line);
    }

    private StudyFiles(ModelRequest request, ValueNotation notation, Consumer<String> warnings) {
        this.request = request;
        this.notation = notation;
        this.warnings = warnings;
    }

    /**
     * Reads a study.
     *
     * @param id the column of ids, which ties and an assignment need
     * @param assignment a table of ids and treatments, with the columns named as the units' are
     */
    public static Study read(
            Path units,
            @Nullable String id,
            @Nullable TieFile ties,
            @Nullable Path assignment,
            ModelRequest request,
            ValueNotation notation,
            Consumer<String> warnings) {
        StudyFiles files = new StudyFiles(request, notation, warnings);
        files.units(units, id);
        if (ties != null) {
            files.ties(ties, requireNonNull(id));
        }
        if (assignment != null) {
            files.assignment(assignment, requireNonNull(id));
        }
        files.ids.warn(TextFile.name(units), warnings);
        return files.study.build();
    }

    private void units(Path path, @Nullable String id) {
        List<String> columns = request.columns();
        Table table = Table.require(
                path, Stream.concat(Stream.ofNullable(id), columns.stream()).toList(), problems, warnings);
        int idAt = id == null ? -1 : table.required(id, "--id: ");
        int[] positions =
                columns.stream().mapToInt(column -> table.required(column, "")).toArray();
        problems.refuseIfAny();
        if (Arrays.stream(positions).distinct().count() < positions.length) {
            throw new InputException(
                    table.name(), 0, "the options spell one column in two ways; write each name the same everywhere");
        }
        DecimalCells decimals = new DecimalCells(table, notation.decimal());
        List<Runnable> afterwards = new ArrayList<>();
        List<CellReader> readers = columns.stream()
                .map(column -> reader(column, column, table, decimals, afterwards))
                .toList();
        table.forEach(row -> {
            int unit = id == null ? study.unit() : study.unit(newId(id, row.cell(idAt), row.line(), lines));
            for (int k = 0; k < positions.length; k++) {
                readers.get(k).read(unit, row.cell(positions[k]), row.line());
            }
        });
        decimals.finish();
        problems.refuseIfAny();
        afterwards.forEach(Runnable::run);
        lines.keySet().forEach(ids::add);
    }

    private void assignment(Path path, String id) {
        Table table = Table.require(path, List.of(id, request.treatment()), problems, warnings);
        int idAt = table.required(id, "--id: ");
        int treatmentAt = table.required(request.treatment(), "--treatment: ");
        problems.refuseIfAny();
        DecimalCells decimals = new DecimalCells(table, notation.decimal());
        List<Runnable> afterwards = new ArrayList<>();
        CellReader reader = reader(request.treatment(), Study.GIVEN_ASSIGNMENT, table, decimals, afterwards);
        Map<String, Long> seen = new HashMap<>();
        table.forEach(row -> {
            String unit = newId(id, row.cell(idAt), row.line(), seen);
            if (!lines.containsKey(unit)) {
                throw new InputException(
                        Spelling.printable(id) + " " + Spelling.quote(unit) + " is not one of the units");
            }
            reader.read(study.unit(unit), row.cell(treatmentAt), row.line());
        });
        decimals.finish();
        problems.refuseIfAny();
        afterwards.forEach(Runnable::run);
    }

    private static String newId(String column, String cell, long line, Map<String, Long> lines) {
        String id = Limits.label(column, cell);
        Long first = lines.putIfAbsent(id, line);
        if (first != null) {
            throw new InputException(Spelling.printable(column) + " " + Spelling.quote(id) + " is also on line " + first
                    + "; expected one row a unit");
        }
        return id;
    }

    /** From a file's column into one of the study's. */
    private CellReader reader(
            String column, String into, Table table, DecimalCells decimals, List<Runnable> afterwards) {
        study.column(into);
        Map<String, String> labels = new HashMap<>();
        UnaryOperator<String> shared = cell -> labels.computeIfAbsent(cell, text -> Limits.label(column, text));
        if (column.equals(request.cluster())) {
            return (unit, cell, line) ->
                    study.text(unit, into, cell.isEmpty() || notation.listsAsNoId(cell) ? null : shared.apply(cell));
        }
        OutcomeCells numbers = new OutcomeCells(column, true, decimals, notation);
        boolean treatment = column.equals(request.treatment());
        if (treatment && request.treatmentType() == TreatmentType.BINARY) {
            ArmCells arms = new ArmCells(column, notation);
            afterwards.add(() -> arms.warn(table, warnings));
            return (unit, cell, line) -> {
                Arm arm = numbers.isMissing(cell) ? null : arms.read(cell, line);
                study.number(unit, into, arm == null ? Double.NaN : arm == Arm.TREATMENT ? 1 : 0);
            };
        }
        afterwards.add(() -> numbers.warnOfCodes(table, warnings));
        boolean numeric =
                column.equals(request.outcome()) || (treatment && request.treatmentType() == TreatmentType.CONTINUOUS);
        return (unit, cell, line) -> {
            if (numeric || numbers.isMissing(cell) || !Double.isNaN(DecimalCells.peek(cell))) {
                study.number(unit, into, numbers.read(cell, line));
            } else {
                study.text(unit, into, shared.apply(cell));
            }
        };
    }

    private void ties(TieFile file, String id) {
        Table table = Table.require(file.path(), TieLayout.expected(file), problems, warnings);
        TieLayout layout = TieLayout.of(
                table,
                file,
                lines.keySet(),
                request.columns().stream().filter(column -> !column.equals(id)).toList(),
                warnings);
        problems.refuseIfAny();
        new TieRows(table, layout, lines.keySet(), notation, (one, other) -> {
                    study.tie(one, other);
                    Stream.of(one, other).filter(end -> !lines.containsKey(end)).forEach(ids::add);
                })
                .read(warnings);
        problems.refuseIfAny();
    }
}
