package org.spillway.ingest.files;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spillway.trial.input.InputException;

/** Notices rows whose cells may not stand under the columns that they were meant for. */
final class RowAlignmentCheck {
    private static final Pattern SUMMARY = Pattern.compile("(?i)(.+ )?totals?:?|(sub-?total|sum|mean|average):?");

    private final TableHeader header;
    private final int width;
    private int narrowest = Integer.MAX_VALUE;
    private int widest;
    private long widestLine;
    private boolean lastColumnHasGaps;

    RowAlignmentCheck(TableHeader header) {
        this.header = header;
        width = header.names().size();
    }

    /** Whether it is a spreadsheet's row of totals: a word such as Total, and then only numbers and gaps. */
    static boolean sumsUp(String[] cells) {
        int first = 0;
        while (first < cells.length && cells[first].isEmpty()) {
            first++;
        }
        // Nearly every row is ruled out by its last letter, which is faster than the pattern.
        return first < cells.length
                && cells[first].charAt(cells[first].length() - 1) > '9'
                && SUMMARY.matcher(cells[first]).matches()
                && Stream.of(cells).anyMatch(String::isEmpty)
                && Stream.of(cells)
                        .skip(first + 1L)
                        .allMatch(cell -> cell.isEmpty()
                                || cell.equals(TableRow.UNCALCULATED)
                                || !Double.isNaN(DecimalCells.peek(cell)));
    }

    /** False for a row with no data: an empty one, or the header again where two files were joined. */
    boolean holdsData(String[] cells, long line) {
        int filled = cells.length;
        while (filled > 0 && cells[filled - 1].isEmpty()) {
            filled--;
        }
        if (filled == 0 || (filled == width && repeatsHeader(cells))) {
            return false;
        }
        if (cells.length < width || filled > width) {
            throw new InputException(ragged(Math.max(filled, Math.min(cells.length, width))));
        }
        for (String cell : cells) {
            refuseSwallowedRows(cell);
        }
        narrowest = Math.min(narrowest, cells.length);
        lastColumnHasGaps |= filled < width;
        if (cells.length > widest) {
            widest = cells.length;
            widestLine = line;
        }
        return true;
    }

    /** Spare empty cells are harmless, unless a stray separator may have pushed an empty last column out. */
    void finish() {
        if (widest > narrowest && lastColumnHasGaps) {
            throw new InputException("", widestLine, ragged(widest));
        }
    }

    private boolean repeatsHeader(String[] cells) {
        for (int i = 0; i < width; i++) {
            if (!cells[i].equalsIgnoreCase(header.names().get(i))) {
                return false;
            }
        }
        return true;
    }

    /** Two stray quotes in one column make one valid cell of all between them, which holds a row's worth a line. */
    private void refuseSwallowedRows(String cell) {
        if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
            long breaks = cell.lines().count() - 1;
            long separators = cell.chars().filter(c -> c == header.separator()).count();
            if (separators == breaks * (width - 1)) {
                throw new InputException("a quote opens here and takes in the rows below it. Close it or remove it.");
            }
        }
    }

    private String ragged(int cells) {
        return "has " + cells + (cells == 1 ? " cell" : " cells") + ", but the header on line " + header.line()
                + " names " + width + " columns."
                + (cells > width ? " Put quotes around a value that holds the separator." : "");
    }
}
