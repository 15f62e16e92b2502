package org.spillway.services.files;

/** One row of a table, with a trimmed cell for every named column. */
final class Row {
    private final long line;
    private final String[] cells;

    Row(long line, String[] cells) {
        this.line = line;
        this.cells = cells;
    }

    /** The line of the file on which it starts. */
    long line() {
        return line;
    }

    /** Empty for position -1, which is that of an absent column. */
    String cell(int position) {
        return position < 0 ? "" : cells[position];
    }
}
