package org.spillway.ingest.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/**
 * The line of a table that names its columns.
 *
 * @param offset how many characters come before it
 * @param names up to the last column that has one
 */
record TableHeader(int line, int offset, char separator, List<String> names) {
    /** It must stand within this many characters of the top. */
    static final int START = 1 << 18;

    static final int LINES_TRIED = 100;
    private static final int NAMES_SHOWN = 30;
    private static final Pattern LINE_START = Pattern.compile("^", Pattern.MULTILINE | Pattern.UNIX_LINES);

    /** The first line, under any separator, that has the most of the expected names. Null if all are empty. */
    static @Nullable TableHeader find(String start, List<String> expected) {
        Set<String> keys = keys(expected);
        TableHeader marked = find(start, keys, ",;\t|");
        if (marked != null && marked.count(keys) == keys.size()) {
            return marked;
        }
        // Any title has spaces, so they part the columns only where nothing else can.
        TableHeader spaced = find(start, keys, " ");
        if (marked == null) {
            // Quoted cells with spaces between them are no valid row under any other separator.
            return spaced != null && spaced.count(keys) > 0 ? spaced : null;
        }
        return spaced != null
                        && (spaced.count(keys) > Math.max(1, marked.count(keys))
                                || (marked.names.size() == 1
                                        && spaced.names.size() > 1
                                        && marked.count(keys) <= spaced.count(keys)))
                ? spaced
                : marked;
    }

    private static @Nullable TableHeader find(String start, Set<String> keys, String separators) {
        List<TableHeader> tried = new ArrayList<>();
        Comparator<TableHeader> likelihood = likelihood(keys);
        TableHeader best = null;
        // A lone carriage return ends a line too. Swapping it keeps every offset.
        Matcher lines = LINE_START.matcher(start.replaceAll("\r(?!\n)", "\n"));
        for (int line = 1; line <= LINES_TRIED && lines.find(); line++) {
            for (int i = 0; i < separators.length(); i++) {
                char separator = separators.charAt(i);
                TableHeader header = new TableHeader(
                        line, lines.start(), separator, cells(start.substring(lines.start()), separator));
                tried.add(header);
                if (header.filled() > 0 && (best == null || likelihood.compare(header, best) > 0)) {
                    best = header;
                }
            }
            if (best != null && best.count(keys) == keys.size()) {
                break;
            }
        }
        return best == null ? null : best.orAbove(tried, keys);
    }

    /** With no name to go by, the fullest line may be data under a header whose first column has no name. */
    private TableHeader orAbove(List<TableHeader> lines, Set<String> keys) {
        return count(keys) > 0
                ? this
                : lines.stream()
                        .filter(other ->
                                other.separator == separator && other.filled() > 1 && other.filled() >= filled() - 1)
                        .findFirst()
                        .orElse(this);
    }

    /** The same, among the rows of a sheet. */
    static @Nullable TableHeader among(Map<Integer, List<String>> rows, List<String> expected) {
        List<TableHeader> all = rows.entrySet().stream()
                .map(row -> new TableHeader(row.getKey(), 0, '\0', row.getValue()))
                .toList();
        return all.stream()
                .filter(header -> header.hasAll(expected))
                .findFirst()
                .or(() -> all.stream().max(likelihood(keys(expected))).map(best -> best.orAbove(all, keys(expected))))
                .orElse(null);
    }

    private static Set<String> keys(List<String> expected) {
        return expected.stream().map(NameMatching::columnKey).collect(Collectors.toSet());
    }

    private static Comparator<TableHeader> likelihood(Set<String> keys) {
        return Comparator.<TableHeader>comparingLong(header -> header.count(keys))
                .thenComparingLong(TableHeader::filled);
    }

    boolean hasAll(List<String> expected) {
        Set<String> keys = keys(expected);
        return count(keys) == keys.size();
    }

    static CsvReader.CsvReaderBuilder parser(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .trimWhitespacesAroundQuotes(separator != ' ')
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
    }

    /** The first row of the text, up to its last filled cell. A title need not be a valid row, and then has none. */
    static List<String> cells(String text, char separator) {
        try {
            Iterator<CsvRecord> rows = parser(separator).ofCsvRecord(text).iterator();
            List<String> cells = rows.hasNext()
                    ? rows.next().getFields().stream().map(NameMatching::trim).toList()
                    : List.of();
            return separator == ' '
                    ? cells.stream().filter(cell -> !cell.isEmpty()).toList()
                    : upToLastFilled(cells);
        } catch (CsvParseException e) {
            return List.of();
        }
    }

    static List<String> upToLastFilled(List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return cells.subList(0, width);
    }

    private long count(Set<String> keys) {
        return names.stream()
                .map(NameMatching::columnKey)
                .filter(keys::contains)
                .distinct()
                .count();
    }

    private long filled() {
        return names.stream().filter(name -> !name.isEmpty()).count();
    }

    /** The column's position, or -1 if there is none. */
    int position(String name) {
        List<String> matches = NameMatching.matches(name, names, NameMatching::columnKey);
        if (matches.size() > 1) {
            throw new InputException(
                    matches.size() + " columns are named " + Spelling.quote(name) + "; rename all but one");
        }
        return matches.isEmpty() ? -1 : names.indexOf(matches.get(0));
    }

    /** Says that a column is not here, and names the nearest or else those that are. */
    String lacks(String name) {
        List<String> known = names.stream().filter(column -> !column.isEmpty()).toList();
        String unknown = Spelling.unknown("column", name, known);
        if (unknown.endsWith("?")) {
            return unknown;
        }
        return "unknown column " + Spelling.quote(name) + "; the header has "
                + known.stream().limit(NAMES_SHOWN).map(Spelling::quote).collect(Collectors.joining(", "))
                + (known.size() > NAMES_SHOWN ? " and more" : "");
    }
}
