package org.spillway.ingest.files;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** A table on one sheet of a workbook. Its lines are the sheet's row numbers. */
record Worksheet(
        WorkbookParts parts,
        Sheet sheet,
        LocalDate epoch,
        TableHeader header,
        Map<Integer, List<String>> titles,
        Consumer<String> warnings)
        implements TableSource {

    /** Of cells. */
    private static final int MOST_WAITING = 1 << 22;

    /** The sheet asked for, or else the only one that can be meant. Null if it holds nothing. */
    static @Nullable Worksheet open(
            Path path, @Nullable String asked, List<String> expected, Consumer<String> warnings) {
        WorkbookParts parts = WorkbookParts.check(path);
        List<Worksheet> filled = new ArrayList<>();
        try (Workbook book = new Workbook(parts)) {
            for (Sheet sheet : asked == null ? book.sheets() : List.of(named(asked, book.sheets(), path))) {
                Worksheet table = top(parts, book, sheet, expected, warnings);
                if (table != null) {
                    filled.add(table);
                }
            }
        }
        if (filled.isEmpty()) {
            return null;
        }
        Worksheet chosen = filled.size() == 1 ? filled.get(0) : choose(filled, expected, path, warnings);
        long hidden = parts.sheet(chosen.sheet.getId()).hiddenRows();
        if (hidden > 0) {
            warnings.accept(chosen.name() + ": hidden or filtered rows (" + hidden + ") were read like the others.");
        }
        return chosen;
    }

    private static Sheet named(String asked, List<Sheet> sheets, Path path) {
        List<String> names = sheets.stream().map(Worksheet::title).toList();
        List<String> matches = NameMatching.matches(asked, names, NameMatching::key);
        if (!matches.isEmpty()) {
            return sheets.get(names.indexOf(matches.get(0)));
        }
        if (asked.matches("[1-9]\\d{0,3}") && Integer.parseInt(asked) <= sheets.size()) {
            return sheets.get(Integer.parseInt(asked) - 1);
        }
        throw new InputException(TextFile.name(path), 0, "--sheet: " + Spelling.unknown("sheet", asked, names));
    }

    private static @Nullable Worksheet top(
            WorkbookParts parts, Workbook book, Sheet sheet, List<String> expected, Consumer<String> warnings) {
        TreeMap<Integer, List<String>> rows = new TreeMap<>();
        AtomicLong length = new AtomicLong();
        book.read(sheet.getIndex(), (line, cells, filledDown) -> {
            List<String> names = TableHeader.upToLastFilled(Arrays.asList(cells));
            if (!names.isEmpty()) {
                rows.put(line, List.copyOf(names));
                names.forEach(name -> length.addAndGet(name.length() + 1));
            }
            return rows.size() < TableHeader.LINES_TRIED && length.get() < TableHeader.START;
        });
        TableHeader header = TableHeader.among(rows, expected);
        return header == null
                ? null
                : new Worksheet(
                        parts, sheet, book.epoch(), header, new TreeMap<>(rows.headMap(header.line())), warnings);
    }

    private static Worksheet choose(
            List<Worksheet> filled, List<String> expected, Path path, Consumer<String> warnings) {
        List<Worksheet> fitting = filled.stream()
                .filter(table ->
                        table.sheet.getVisibility() == SheetVisibility.VISIBLE && table.header.hasAll(expected))
                .toList();
        if (fitting.size() != 1) {
            throw new InputException(
                    TextFile.name(path),
                    0,
                    (fitting.isEmpty()
                                    ? "of the sheets " + listed(filled) + ", no visible one has all the columns "
                                            + Table.listed(expected)
                                    : "the sheets " + listed(fitting) + " each have the columns")
                            + ". Choose one with --sheet.");
        }
        Worksheet chosen = fitting.get(0);
        warnings.accept(chosen.name() + " was read, and not "
                + listed(filled.stream()
                        .filter(table -> table.sheet.getIndex() != chosen.sheet.getIndex())
                        .toList())
                + ". Use --sheet for another.");
        return chosen;
    }

    private static String listed(List<Worksheet> tables) {
        return tables.stream().map(table -> Spelling.quote(title(table.sheet))).collect(Collectors.joining(", "));
    }

    private static String title(Sheet sheet) {
        return String.valueOf(sheet.getName());
    }

    @Override
    public String name() {
        return TextFile.name(parts.path()) + " sheet " + Spelling.quote(title(sheet));
    }

    /** A sheet's cells cannot slip sideways, so whatever stands right of the header is only a note. */
    @Override
    public void forEach(ObjLongConsumer<String[]> reader, ProblemList problems) {
        try (Workbook book = new Workbook(parts)) {
            // Formulas that are filled down past the data only wait for more. Above any data, they are rows like the
            // rest.
            Map<Integer, String[]> waiting = new LinkedHashMap<>();
            boolean[] hasData = {false};
            book.read(sheet.getIndex(), (line, cells, filledDown) -> {
                if (line > header.line() && Stream.of(cells).anyMatch(cell -> !cell.isEmpty())) {
                    waiting.put(line, TableRow.padded(cells, header.names().size()));
                    hasData[0] |= !filledDown;
                    if (!filledDown
                            || !hasData[0]
                            || waiting.size() * (long) header.names().size() > MOST_WAITING) {
                        waiting.forEach((number, row) -> reader.accept(row, number));
                        waiting.clear();
                    }
                }
                return true;
            });
            if (!waiting.isEmpty()) {
                warnings.accept(name() + ": " + NumberFormats.count(waiting.size(), "row")
                        + " below the data, with only formulas that give no value, were not read.");
            }
        } catch (InputException e) {
            problems.add(e);
        }
    }
}
