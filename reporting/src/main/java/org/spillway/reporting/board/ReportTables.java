package org.spillway.reporting.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** The tables of one report, gathered as its sections are written. */
final class ReportTables {
    private final String stem;
    private final List<ReportTable> sheets = new ArrayList<>();

    /** The stem starts the name of each file. */
    ReportTables(String stem) {
        this.stem = stem;
    }

    /** A finished table, with its link. */
    Html table(ReportTable sheet) {
        return tag("div.sheet", sheet.html(), link(sheet));
    }

    /** The link alone, for a table that the page draws in another way. */
    Html link(ReportTable sheet) {
        sheets.add(sheet);
        String data = Base64.getEncoder().encodeToString(sheet.csv().getBytes(UTF_8));
        return tag(
                "p.download",
                tag("a", "Download CSV")
                        .with("aria-label", "Download CSV: " + sheet.title())
                        .with("download", fileName(sheet))
                        .with("href", "data:text/csv;charset=utf-8;base64," + data));
    }

    String fileName(ReportTable sheet) {
        return stem + "-" + sheet.name() + ".csv";
    }

    List<ReportTable> sheets() {
        return List.copyOf(sheets);
    }
}
