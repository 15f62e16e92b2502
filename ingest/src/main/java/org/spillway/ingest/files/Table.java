package org.spillway.ingest.files;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;
import org.spillway.trial.input.Spelling;

/** A delimited text file or a sheet of a workbook, read a row at a time. Every command's tables come through here. */
public final class Table {
    private static final int ROWS_A_NOTE = 250_000;

    private final TableSource source;
    private final TableHeader header;
    private final ProblemList problems;
    private final ReadContext reading;

    private Table(TableSource source, ProblemList problems, ReadContext reading) {
        this.source = source;
        this.problems = problems;
        this.reading = reading;
        header = source.header();
    }

    /** Finds the header by the expected names. Null if the file holds nothing. */
    public static @Nullable Table open(
            Path path, List<String> expected, ProblemList problems, Consumer<String> warnings) {
        return open(path, expected, problems, new ReadContext(ValueNotation.PLAIN, Instant.EPOCH, warnings));
    }

    /** The same for text that is already open, such as an entry of a zip. */
    public static @Nullable Table open(
            Path path, TextFile file, List<String> expected, ProblemList problems, Consumer<String> warnings) {
        return of(
                DelimitedTable.open(path, file, expected),
                expected,
                problems,
                new ReadContext(ValueNotation.PLAIN, Instant.EPOCH, warnings));
    }

    /** The same, with the user's choice of sheet and with notes of progress. */
    public static @Nullable Table open(Path path, List<String> expected, ProblemList problems, ReadContext reading) {
        TableSource source = Workbook.isOne(path)
                ? Worksheet.open(path, reading.notation().sheet(), expected, reading.warnings())
                : DelimitedTable.open(path, TextFile.open(path, reading.warnings()), expected);
        return of(source, expected, problems, reading);
    }

    private static @Nullable Table of(
            @Nullable TableSource source, List<String> expected, ProblemList problems, ReadContext reading) {
        if (source == null) {
            return null;
        }
        Table table = new Table(source, problems, reading);
        table.checkTitles(expected, reading.warnings());
        return table;
    }

    public static Table require(Path path, List<String> expected, ProblemList problems, Consumer<String> warnings) {
        return require(path, expected, problems, new ReadContext(ValueNotation.PLAIN, Instant.EPOCH, warnings));
    }

    public static Table require(Path path, List<String> expected, ProblemList problems, ReadContext reading) {
        Table table = open(path, expected, problems, reading);
        if (reading.notation().sheet() != null && !Workbook.isOne(path)) {
            throw new InputException(TextFile.name(path), 0, "is text, and --sheet is for a workbook");
        }
        if (table == null) {
            throw new InputException(
                    TextFile.name(path), 0, "is empty; expected a header with the columns " + listed(expected));
        }
        return table;
    }

    static String listed(List<String> names) {
        return Spelling.printable(String.join(", ", names));
    }

    /** Sorting a whole file can leave rows above its header, and those must not pass for a title. */
    private void checkTitles(List<String> expected, Consumer<String> warnings) {
        if (expected.stream()
                .allMatch(name -> NameMatching.matches(name, header.names(), NameMatching::columnKey)
                        .isEmpty())) {
            return;
        }
        for (Map.Entry<Integer, List<String>> title : source.titles().entrySet()) {
            List<String> cells = title.getValue();
            long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
            String place = "stands above the header on line " + header.line();
            if (filled > 2
                    && filled >= header.names().size() - 1
                    && cells.stream().anyMatch(cell -> cell.matches("-?[\\d.,]+"))) {
                refuse(title.getKey(), place + ", but looks like data. Move it or delete it.");
            } else if (filled > 1 && filled >= header.names().size() - 1) {
                warnings.accept(
                        new Problem(name(), title.getKey(), place + ", so it was taken for a title").toString());
            }
        }
    }

    public String name() {
        return source.name();
    }

    /** The day that serial numbers count from. */
    LocalDate epoch() {
        return source.epoch();
    }

    TableHeader header() {
        return header;
    }

    /** The header's names, by position. A column with no name has an empty one. */
    public List<String> columns() {
        return header.names();
    }

    /** Whether semicolons part the cells, as they do where the comma is the decimal mark. */
    public boolean hasSemicolons() {
        return header.separator() == ';';
    }

    /** The position of a column that may be absent, or -1. */
    int optional(String column) {
        try {
            return header.position(column);
        } catch (InputException e) {
            problems.add(e.at(name(), header.line()));
            return -1;
        }
    }

    /** The position of a column, or -1 and a problem that starts with the given words. */
    int required(String column, String askedBy) {
        if (NameMatching.matches(column, header.names(), NameMatching::columnKey)
                .isEmpty()) {
            refuse(header.line(), askedBy + header.lacks(column));
        }
        return optional(column);
    }

    void refuse(long line, String cause) {
        problems.add(new Problem(name(), line, cause));
    }

    /** Runs a step, and notes a refusal against the line instead of passing it on. */
    void checked(long line, Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            problems.add(e.at(name(), line));
        }
    }

    /** Gives each row to the reader. A row that it refuses is noted, and the reading goes on. */
    public void forEach(Consumer<TableRow> reader) {
        RowAlignmentCheck shapes = new RowAlignmentCheck(header);
        long[] rows = {0};
        List<Long> totals = new ArrayList<>();
        source.forEach(
                (cells, line) -> {
                    try {
                        if (RowAlignmentCheck.sumsUp(cells)) {
                            totals.add(line);
                        } else if (shapes.holdsData(cells, line)) {
                            reader.accept(new TableRow(line, cells));
                        }
                    } catch (InputException e) {
                        problems.add(e.at(name(), line));
                    }
                    if (++rows[0] % ROWS_A_NOTE == 0) {
                        reading.progress().accept(String.format(Locale.ROOT, "%s: %,d rows read", name(), rows[0]));
                    }
                },
                problems);
        checked(0, shapes::finish);
        if (!totals.isEmpty()) {
            reading.warnings()
                    .accept(new Problem(
                                    name(),
                                    totals.get(0),
                                    "is a total or a mean of other rows, and was not read"
                                            + (totals.size() > 1 ? " (" + totals.size() + " such in all)." : "."))
                            .toString());
        }
    }

    /** Gives a column's cells and their lines. Faults are left to {@link #forEach}. */
    void readAhead(int position, ObjLongConsumer<String> reader) {
        readAhead((cells, line) -> reader.accept(cells[position], line));
    }

    /** The same for whole rows. */
    void readAhead(ObjLongConsumer<String[]> reader) {
        source.forEach(
                (cells, line) ->
                        reader.accept(TableRow.padded(cells, header.names().size()), line),
                new ProblemList());
    }
}
