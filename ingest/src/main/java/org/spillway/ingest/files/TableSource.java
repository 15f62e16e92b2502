package org.spillway.ingest.files;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;

/** Where a table's rows come from. It can be read from its start again and again. */
sealed interface TableSource permits DelimitedTable, Worksheet {
    /** The most characters in one row. */
    int LONGEST_ROW = 1 << 21;

    /** The place to name in a message. */
    String name();

    TableHeader header();

    /** The cells of each line above the header. */
    Map<Integer, List<String>> titles();

    /** The day that a spreadsheet's serial numbers count from. */
    default LocalDate epoch() {
        return SheetCells.EPOCH_1900;
    }

    /** Gives the trimmed cells and the line of each row below the header. A fault that ends the reading is noted. */
    void forEach(ObjLongConsumer<String[]> reader, ProblemList problems);
}
