package org.spillway.reporting.sheet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.trial.input.Spelling;

/** All of a report's tables as one workbook: a list of contents, then a sheet for each. No cell is a formula. */
public final class WorkbookRenderer {
    public static final String MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private WorkbookRenderer() {}

    public static byte[] of(TrialDocument document) {
        List<Table> tables = document.content().tables();
        TableBuilder contents = new TableBuilder("contents", "")
                .words("Sheet", "Table")
                .row("", document.content().title())
                .row("", document.marking())
                .row("", document.cut());
        tables.forEach(table -> contents.row(table.name(), table.title()));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "Spillway", null)) {
            write(contents.build(), book);
            tables.forEach(table -> write(table, book));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static void write(Table table, Workbook book) {
        Worksheet sheet = book.newWorksheet(table.name());
        List<List<@Nullable Object>> lines = table.values();
        for (int r = 0; r < lines.size(); r++) {
            for (int c = 0; c < lines.get(r).size(); c++) {
                Object value = lines.get(r).get(c);
                if (value instanceof Number number) {
                    sheet.value(r, c, number);
                } else if (value instanceof Boolean truth) {
                    sheet.value(r, c, truth);
                } else if (value != null) {
                    sheet.value(r, c, Spelling.printable(value.toString()));
                }
            }
        }
        sheet.range(0, 0, 0, lines.get(0).size() - 1).style().bold().set();
        sheet.freezePane(0, 1);
    }
}
