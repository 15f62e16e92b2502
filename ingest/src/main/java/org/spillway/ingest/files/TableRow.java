package org.spillway.ingest.files;

import java.util.Arrays;
import org.spillway.trial.input.InputException;

/** One row of a table, with a trimmed cell for every named column. */
public final class TableRow {
    /** Stands for a formula that was saved without its result. No text file can hold it. */
    static final String UNCALCULATED = "\0=";

    private final long line;
    private final String[] cells;

    TableRow(long line, String[] cells) {
        this.line = line;
        this.cells = cells;
    }

    /** The line of the file on which it starts. */
    public long line() {
        return line;
    }

    /** Empty for position -1, which is that of an absent column. */
    public String cell(int position) {
        String cell = position < 0 ? "" : cells[position];
        if (cell.equals(UNCALCULATED)) {
            throw new InputException("column " + (position + 1)
                    + " has a formula with no saved result. Open the workbook in a spreadsheet, and save it.");
        }
        return cell;
    }

    /** The cells, cut short or filled out with empty ones. */
    static String[] padded(String[] cells, int width) {
        String[] all = Arrays.copyOf(cells, width);
        Arrays.fill(all, Math.min(cells.length, width), width, "");
        return all;
    }
}
