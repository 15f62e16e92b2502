package org.spillway.reporting.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a table: first its columns, then its rows. */
public final class TableBuilder {
    private final String name;
    private final String title;
    private final List<Table.Column> columns = new ArrayList<>();
    private final List<Table.Row> rows = new ArrayList<>();
    private Table.Display display = Table.Display.PLAIN;
    private @Nullable String groupColumn;
    private Cell group = Cell.text("");

    public TableBuilder(String name, String title) {
        this.name = name;
        this.title = title;
    }

    public TableBuilder display(Table.Display how) {
        display = how;
        return this;
    }

    public TableBuilder words(String... names) {
        Stream.of(names).forEach(one -> columns.add(new Table.Column(one, one, false)));
        return this;
    }

    public TableBuilder numbers(String... names) {
        Stream.of(names).forEach(one -> labelled(one, one));
        return this;
    }

    /** A column of numbers that readers see under another name. */
    public TableBuilder labelled(String column, String heading) {
        columns.add(new Table.Column(column, heading, true));
        return this;
    }

    public TableBuilder csvOnly(String... names) {
        Stream.of(names).forEach(one -> columns.add(new Table.Column(one, null, false)));
        return this;
    }

    /** Puts the next rows under a heading, which in the CSV is a first column. */
    public TableBuilder group(String column, Object heading) {
        groupColumn = column;
        group = cell(heading);
        return this;
    }

    /** Each cell is a {@link Cell} or text. */
    public TableBuilder row(Object... cells) {
        return add(cells, false);
    }

    public TableBuilder total(Object... cells) {
        return add(cells, true);
    }

    private TableBuilder add(Object[] cells, boolean total) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException(name + " has " + columns.size() + " columns, not " + cells.length);
        }
        rows.add(new Table.Row(group, Stream.of(cells).map(TableBuilder::cell).toList(), total));
        return this;
    }

    private static Cell cell(Object given) {
        return given instanceof Cell own ? own : Cell.text(given.toString());
    }

    public Table build() {
        return new Table(name, title, display, groupColumn, List.copyOf(columns), List.copyOf(rows));
    }
}
