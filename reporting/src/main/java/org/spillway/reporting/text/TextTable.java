package org.spillway.reporting.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Aligned columns. Where they do not fit, the titles of numbers wrap, and then the widest column of words; numbers and plots never do. */
public final class TextTable {
    private static final int GAP = 2;
    private static final int NARROWEST = 8;

    private enum Kind {
        WORDS,
        NUMBERS,
        DRAWING
    }

    private final List<Kind> kinds = new ArrayList<>();
    private final List<String> titles = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();
    private final Map<Integer, String> subheadings = new HashMap<>();

    /** Adds columns that are aligned left and may wrap. */
    public TextTable words(String... names) {
        return columns(Kind.WORDS, names);
    }

    /** Adds columns that are aligned right. */
    public TextTable numbers(String... names) {
        return columns(Kind.NUMBERS, names);
    }

    /** Adds a column that is shown exactly as given. */
    public TextTable drawing(String name) {
        return columns(Kind.DRAWING, name);
    }

    private TextTable columns(Kind kind, String... names) {
        titles.addAll(List.of(names));
        kinds.addAll(Collections.nCopies(names.length, kind));
        return this;
    }

    /** Adds a row, which may end early. A user's text must have been made printable. */
    public TextTable row(String... cells) {
        rows.add(List.of(cells));
        return this;
    }

    /** Adds a line across all the columns, over the next row. */
    public TextTable subheading(String text) {
        subheadings.put(rows.size(), text);
        return this;
    }

    /** The lines, under a line of titles unless those are all empty. */
    public List<String> lines(int room, TerminalStyle style) {
        int[] widths = widths(room);
        List<String> lines = new ArrayList<>();
        if (!String.join("", titles).isEmpty()) {
            layOut(titles, widths).forEach(line -> lines.add(style.dim(line)));
        }
        for (int r = 0; r < rows.size(); r++) {
            if (subheadings.containsKey(r)) {
                TerminalWidth.wrap(subheadings.get(r), room).forEach(line -> lines.add(style.bold(line)));
            }
            lines.addAll(layOut(rows.get(r), widths));
        }
        return lines;
    }

    private int[] widths(int room) {
        int[] whole = natural(titles.stream());
        int[] widths = natural(titles.stream()
                .map(title -> Stream.of(title.split(" ", -1))
                        .max(Comparator.comparingInt(String::length))
                        .orElse("")));
        int spare = room - Arrays.stream(widths).sum() - GAP * (widths.length - 1);
        for (int c = 0; c < widths.length; c++) {
            if (whole[c] - widths[c] <= spare) {
                spare -= whole[c] - widths[c];
                widths[c] = whole[c];
            }
        }
        return narrowed(widths, room);
    }

    private int[] natural(Stream<String> heads) {
        int[] widths = heads.mapToInt(TerminalWidth::of).toArray();
        for (List<String> row : rows) {
            for (int c = 0; c < row.size(); c++) {
                widths[c] = Math.max(widths[c], TerminalWidth.of(row.get(c)));
            }
        }
        return widths;
    }

    private int[] narrowed(int[] widths, int room) {
        for (int excess = Arrays.stream(widths).sum() + GAP * (widths.length - 1) - room; excess > 0; excess--) {
            IntStream.range(0, widths.length)
                    .filter(c -> kinds.get(c) == Kind.WORDS && widths[c] > NARROWEST)
                    .boxed()
                    .max(Comparator.comparingInt(c -> widths[c]))
                    .ifPresent(c -> widths[c]--);
        }
        return widths;
    }

    private List<String> layOut(List<String> row, int[] widths) {
        List<List<String>> cells = IntStream.range(0, row.size())
                .mapToObj(c -> TerminalWidth.wrap(row.get(c), widths[c]))
                .toList();
        int height = cells.stream().mapToInt(List::size).max().orElse(1);
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < height; i++) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < cells.size(); c++) {
                String part = i < cells.get(c).size() ? cells.get(c).get(i) : "";
                line.append(
                                kinds.get(c) == Kind.NUMBERS
                                        ? TerminalWidth.padLeft(part, widths[c])
                                        : TerminalWidth.padRight(part, widths[c]))
                        .append(" ".repeat(GAP));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }
}
