package org.spillway.reporting.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table. Readers see its cells rounded, and its CSV keeps every digit.
 *
 * @param name stands in addresses and file names, so it holds no user's text
 * @param groupColumn the first column of the CSV, if the rows stand under headings
 */
public record Table(
        String name,
        String title,
        Display display,
        @Nullable String groupColumn,
        List<Column> columns,
        List<Row> rows) implements Block {
    /** How it is shown. */
    public enum Display implements LowerCaseEnum {
        PLAIN,
        /** With bars for the first column of numbers, where they can be drawn. */
        BARS,
        /** It has the numbers of the figure before it, and is given on request. */
        ON_REQUEST
    }

    /**
     * A column.
     *
     * @param name in the CSV
     * @param heading for readers, or null if only the CSV has the column
     */
    public record Column(String name, @Nullable String heading, boolean numeric) {}

    /** Its first cell heads it. */
    public record Row(Cell group, List<Cell> cells, boolean total) {}

    /** A title that tells it from the tables of other sections. */
    public String titleWithin(String section) {
        return title.isEmpty() ? section : section + ". " + title;
    }

    /** The positions of the columns that readers see. */
    public List<Integer> shown() {
        return IntStream.range(0, columns.size())
                .filter(c -> columns.get(c).heading() != null)
                .boxed()
                .toList();
    }

    /** The names of the columns, and then each row's values. */
    public List<List<@Nullable Object>> values() {
        List<List<@Nullable Object>> lines = new ArrayList<>();
        lines.add(new ArrayList<>(
                Stream.concat(Stream.ofNullable(groupColumn), columns.stream().map(Column::name))
                        .toList()));
        for (Row row : rows) {
            List<@Nullable Object> line = new ArrayList<>();
            if (groupColumn != null) {
                line.add(row.group().value());
            }
            row.cells().forEach(cell -> line.add(cell.value()));
            lines.add(line);
        }
        return lines;
    }

    @Override
    public void accept(Visitor visitor) {
        visitor.table(this);
    }
}
