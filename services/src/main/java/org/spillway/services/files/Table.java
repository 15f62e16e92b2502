package org.spillway.services.files;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;
import org.spillway.trial.input.Spelling;

/** A delimited text file, read a row at a time. Every command's tables come through here. */
public final class Table {
    private static final int START = 1 << 18;
    private static final Pattern RECORD_LINE = Pattern.compile("(?:at|in) line (\\d+)");

    private final Path path;
    private final TextFile file;
    private final Header header;
    private final Problems problems;

    private Table(Path path, TextFile file, Header header, Problems problems) {
        this.path = path;
        this.file = file;
        this.header = header;
        this.problems = problems;
    }

    /** Finds the header by the expected names. Null if the file holds nothing. */
    public static @Nullable Table open(Path path, List<String> expected, Problems problems, Consumer<String> warnings) {
        return open(path, TextFile.open(path, warnings), expected, problems, warnings);
    }

    /** The same for text that is already open, such as an entry of a zip. */
    public static @Nullable Table open(
            Path path, TextFile file, List<String> expected, Problems problems, Consumer<String> warnings) {
        String start = file.text(START);
        Header header = Header.find(start, expected);
        if (header == null) {
            if (start.length() == START
                    || !Names.trim(start.replaceAll("[,;]", "")).isEmpty()) {
                throw new InputException(
                        TextFile.name(path), 0, "has no header near its top; expected the columns " + listed(expected));
            }
            return null;
        }
        Table table = new Table(path, file, header, problems);
        table.checkTitles(start.substring(0, header.offset()).lines().toList(), expected, warnings);
        return table;
    }

    public static Table require(Path path, List<String> expected, Problems problems, Consumer<String> warnings) {
        Table table = open(path, expected, problems, warnings);
        if (table == null) {
            throw new InputException(
                    TextFile.name(path), 0, "is empty; expected a header with the columns " + listed(expected));
        }
        return table;
    }

    private static String listed(List<String> names) {
        return Spelling.printable(String.join(", ", names));
    }

    /** Sorting a whole file can leave rows above its header, and those must not pass for a title. */
    private void checkTitles(List<String> titles, List<String> expected, Consumer<String> warnings) {
        if (expected.stream()
                .allMatch(name ->
                        Names.matches(name, header.names(), Names::columnKey).isEmpty())) {
            return;
        }
        for (int i = 0; i < titles.size(); i++) {
            List<String> cells = Header.cells(titles.get(i), header.separator());
            long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
            String place = "stands above the header on line " + header.line();
            if (filled > 2
                    && filled >= header.names().size() - 1
                    && cells.stream().anyMatch(cell -> cell.matches("-?[\\d.,]+"))) {
                refuse(i + 1, place + ", but looks like data. Move it or delete it.");
            } else if (filled > 1 && filled >= header.names().size() - 1) {
                warnings.accept(new Problem(name(), i + 1, place + ", so it was taken for a title").toString());
            }
        }
    }

    public String name() {
        return TextFile.name(path);
    }

    Header header() {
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
        if (Names.matches(column, header.names(), Names::columnKey).isEmpty()) {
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
    public void forEach(Consumer<Row> reader) {
        RowShapes shapes = new RowShapes(header);
        try (Reader text = file.reader()) {
            text.skip(header.offset());
            Iterator<CsvRecord> records =
                    Header.parser(header.separator()).ofCsvRecord(text).iterator();
            records.next();
            while (records.hasNext()) {
                take(records.next(), shapes, reader);
            }
        } catch (CsvParseException e) {
            unparsable(e);
        } catch (UncheckedIOException e) {
            throw TextFile.unreadable(path, requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
        checked(0, shapes::finish);
    }

    private void take(CsvRecord record, RowShapes shapes, Consumer<Row> reader) {
        long line = header.line() - 1 + record.getStartingLineNumber();
        String[] cells = new String[record.getFieldCount()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Names.trim(record.getField(i));
        }
        try {
            if (shapes.holdsData(cells, line)) {
                reader.accept(new Row(line, cells));
            }
        } catch (InputException e) {
            problems.add(e.at(name(), line));
        }
    }

    private void unparsable(CsvParseException failure) {
        if (failure.getCause() instanceof OutOfMemoryError memory) {
            throw memory;
        }
        String message = String.valueOf(failure.getMessage());
        Matcher line = RECORD_LINE.matcher(message);
        String cause = message.contains("quot")
                ? "a quote is not closed at the end of its cell. Write a quote inside a quoted cell twice."
                : "the row is too large to read.";
        refuse(line.find() ? header.line() - 1 + Long.parseLong(line.group(1)) : 0, cause + " The rest was not read.");
    }
}
