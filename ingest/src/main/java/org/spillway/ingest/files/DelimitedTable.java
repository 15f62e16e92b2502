package org.spillway.ingest.files;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;

/** A table in a text file. */
record DelimitedTable(Path path, TextFile file, TableHeader header, Map<Integer, List<String>> titles)
        implements TableSource {
    private static final int ROWS_TRIED = 20;
    private static final Pattern RECORD_LINE = Pattern.compile("(?:at|in) line (\\d+)");

    /** Null if the file holds nothing. */
    static @Nullable DelimitedTable open(Path path, TextFile file, List<String> expected) {
        String start = file.text(TableHeader.START);
        TableHeader header = TableHeader.find(start, expected);
        if (header == null) {
            if (start.length() == TableHeader.START
                    || !NameMatching.trim(start.replaceAll("[,;]", "")).isEmpty()) {
                throw new InputException(
                        TextFile.name(path),
                        0,
                        "has no header near its top; expected the columns " + Table.listed(expected));
            }
            return null;
        }
        Map<Integer, List<String>> titles = new TreeMap<>();
        start.substring(0, header.offset())
                .lines()
                .forEach(line -> titles.put(titles.size() + 1, TableHeader.cells(line, header.separator())));
        return new DelimitedTable(path, file, withRowNames(header, start.substring(header.offset())), titles);
    }

    /** R's write.table starts each row with its name, in quotes or as a number, and leaves that column out of the header. */
    private static TableHeader withRowNames(TableHeader header, String text) {
        List<String> lines = text.lines().limit(ROWS_TRIED + 1).toList();
        List<List<String>> rows = lines.stream()
                .skip(1)
                .filter(line -> !line.isBlank())
                .map(line -> TableHeader.cells(line, header.separator()))
                .toList();
        boolean quoted = lines.stream().allMatch(line -> line.startsWith("\"") || line.isBlank());
        boolean named = !rows.isEmpty()
                && rows.stream().allMatch(row -> row.size() == header.names().size() + 1)
                && rows.stream().map(row -> row.get(0)).distinct().count() == rows.size()
                && (quoted
                        || (Character.isWhitespace(header.separator())
                                && rows.stream().allMatch(row -> row.get(0).matches("\\d+"))));
        return named
                ? new TableHeader(
                        header.line(),
                        header.offset(),
                        header.separator(),
                        Stream.concat(Stream.of(""), header.names().stream()).toList())
                : header;
    }

    @Override
    public String name() {
        return TextFile.name(path);
    }

    @Override
    public void forEach(ObjLongConsumer<String[]> reader, ProblemList problems) {
        try (Reader text = file.reader()) {
            text.skip(header.offset());
            Iterator<CsvRecord> records = TableHeader.parser(header.separator())
                    .maxBufferSize(LONGEST_ROW)
                    .build(
                            CsvRecordHandler.builder()
                                    .maxFieldSize(LONGEST_ROW)
                                    .maxRecordSize(LONGEST_ROW)
                                    .build(),
                            text)
                    .iterator();
            records.next();
            while (records.hasNext()) {
                CsvRecord record = records.next();
                String[] cells = new String[record.getFieldCount()];
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = NameMatching.trim(record.getField(i));
                }
                // Spaces may also line the columns up.
                if (header.separator() == ' ' && cells.length > header.names().size()) {
                    cells = Stream.of(cells).filter(cell -> !cell.isEmpty()).toArray(String[]::new);
                }
                reader.accept(cells, header.line() - 1 + record.getStartingLineNumber());
            }
        } catch (CsvParseException e) {
            problems.add(unparsable(e));
        } catch (UncheckedIOException e) {
            throw TextFile.unreadable(path, requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }

    private Problem unparsable(CsvParseException failure) {
        if (failure.getCause() instanceof OutOfMemoryError memory) {
            throw memory;
        }
        String message = String.valueOf(failure.getMessage());
        Matcher line = RECORD_LINE.matcher(message);
        String cause = message.contains("quot") && !message.contains("exceed") && !message.contains("insufficient")
                ? "a quote is not closed at the end of its cell. Write a quote inside a quoted cell twice."
                : "the row is too large to read, or a quote is not closed.";
        return new Problem(
                name(),
                line.find() ? header.line() - 1 + Long.parseLong(line.group(1)) : 0,
                cause + " The rest was not read.");
    }
}
