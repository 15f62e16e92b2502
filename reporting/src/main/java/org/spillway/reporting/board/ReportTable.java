package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.text.Csv;
import org.spillway.reporting.text.EstimateFormat;
import org.spillway.reporting.text.NumberFormats;

/** A table of the report. The page shows its numbers rounded, and its CSV keeps every digit. */
public final class ReportTable {
    private final String name;
    private final String title;
    private final List<String> headings = new ArrayList<>();
    private final List<Boolean> numeric = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private @Nullable String groupHeading;
    private String group = "";

    record Cell(String shown, @Nullable Object value) {
        static Cell count(@Nullable Long count) {
            return new Cell(count == null ? NumberFormats.NONE : NumberFormats.count(count), count);
        }

        static Cell number(@Nullable Double value, EstimateFormat digits) {
            return new Cell(minus(digits.number(value), value), value);
        }

        static Cell fixed(@Nullable Double value, int decimals) {
            return number(value, new EstimateFormat(decimals, 0));
        }

        /** A null bound is infinite. */
        static Cell bound(@Nullable Double value, EstimateFormat digits) {
            return value == null ? new Cell("unbounded", null) : number(value, digits);
        }

        static Cell p(@Nullable Double p) {
            return new Cell(NumberFormats.p(p), p);
        }

        static Cell chance(@Nullable Double chance) {
            return new Cell(chance == null ? NumberFormats.NONE : NumberFormats.chance(chance), chance);
        }

        static Cell share(@Nullable Double share) {
            return new Cell(share == null ? NumberFormats.NONE : NumberFormats.percent(share), share);
        }

        private static String minus(String shown, @Nullable Double value) {
            return value == null ? shown : shown.replaceFirst("^-", "−");
        }
    }

    private record Row(String group, List<Cell> cells, boolean total) {}

    /** The name stands in addresses and file names, so it holds no user's text. */
    ReportTable(String name, String title) {
        this.name = name;
        this.title = title;
    }

    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    ReportTable words(String... more) {
        return columns(more, false);
    }

    ReportTable numbers(String... more) {
        return columns(more, true);
    }

    private ReportTable columns(String[] more, boolean areNumbers) {
        headings.addAll(List.of(more));
        numeric.addAll(Collections.nCopies(more.length, areNumbers));
        return this;
    }

    /** Puts the next rows under a heading, which in the CSV is a first column. */
    ReportTable group(String column, String heading) {
        groupHeading = column;
        group = heading;
        return this;
    }

    /** Each cell is a {@link Cell} or text. The first heads the row. */
    ReportTable row(Object... cells) {
        return add(cells, false);
    }

    ReportTable total(Object... cells) {
        return add(cells, true);
    }

    private ReportTable add(Object[] cells, boolean total) {
        if (cells.length != headings.size()) {
            throw new IllegalArgumentException(name + " has " + headings.size() + " columns, not " + cells.length);
        }
        rows.add(new Row(
                group,
                Arrays.stream(cells)
                        .map(cell -> cell instanceof Cell own ? own : new Cell(cell.toString(), cell.toString()))
                        .toList(),
                total));
        return this;
    }

    public String csv() {
        StringBuilder csv =
                new StringBuilder(Csv.line(Stream.concat(Stream.ofNullable(groupHeading), headings.stream())));
        for (Row row : rows) {
            csv.append(Csv.line(Stream.concat(
                    groupHeading == null ? Stream.empty() : Stream.of(row.group()),
                    row.cells().stream().map(Cell::value))));
        }
        return csv.toString();
    }

    Html html() {
        Html head = tag("tr");
        for (int c = 0; c < headings.size(); c++) {
            head.add(tag(numeric.get(c) ? "th.number" : "th", headings.get(c)).with("scope", "col"));
        }
        Html table = tag("table", tag("caption", title), tag("thead", head));
        Html body = null;
        String heading = "";
        for (Row row : rows) {
            if (body == null || !row.group().equals(heading)) {
                heading = row.group();
                body = tag("tbody");
                table.add(body);
                if (!heading.isEmpty()) {
                    body.add(tag(
                            "tr.group",
                            tag("th", heading).with("scope", "rowgroup").with("colspan", headings.size())));
                }
            }
            Html line = tag(
                    row.total() ? "tr.total" : "tr",
                    tag("th", row.cells().get(0).shown()).with("scope", "row"));
            for (int c = 1; c < headings.size(); c++) {
                line.add(tag(
                        numeric.get(c) ? "td.number" : "td", row.cells().get(c).shown()));
            }
            body.add(line);
        }
        // It can be scrolled on a phone, so the keyboard must reach it.
        return tag(rows.size() > 16 ? "div.table.long" : "div.table", table)
                .with("role", "group")
                .with("aria-label", title)
                .with("tabindex", 0);
    }
}
