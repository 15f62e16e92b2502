package org.spillway.reporting.sheet;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Table;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;

/** Lines of CSV that a spreadsheet can open without running anything. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("[\t\r\n]|\\s*[-+=@＝＋－＠]");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]");

    private Csv() {}

    public static String of(Table table) {
        return table.values().stream().map(line -> line(line.stream())).collect(Collectors.joining());
    }

    /** Numbers keep all their digits, a null is empty, and text that looks like a formula gets an apostrophe. */
    public static String line(Stream<?> cells) {
        return cells.map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
    }

    private static String cell(@Nullable Object value) {
        if (!(value instanceof String text)) {
            return value == null ? "" : Json.compact(value);
        }
        String safe = (FORMULA.matcher(text).lookingAt() ? "'" : "") + Spelling.printable(text);
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
