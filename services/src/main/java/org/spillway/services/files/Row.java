package org.spillway.services.files;

/** One row of a table, with a trimmed cell for every named column. */
public final class Row {
    private final long line;
    private final String[] cells;

    Row(long line, String[] cells) {
        this.line = line;
        this.cells = cells;
    }

    /** The line of the file on which it starts. */
    public long line() {
        return line;
    }

    /** Empty for position -1, which is that of an absent column. */
    public String cell(int position) {
        return position < 0 ? "" : cells[position];
    }
}
