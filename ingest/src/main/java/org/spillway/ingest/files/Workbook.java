package org.spillway.ingest.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.SyntaxErrors;

/** An open {@code .xlsx} file, whose sheets are streamed as rows of text. */
final class Workbook implements Closeable {
    private final WorkbookParts parts;
    private final ReadableWorkbook book;

    Workbook(WorkbookParts parts) {
        this.parts = parts;
        book = guarded(() -> new ReadableWorkbook(parts.path().toFile(), new ReadingOptions(parts.hasStyles(), false)));
    }

    /** By its content, since a file's name often says otherwise. */
    static boolean isOne(Path path) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4});
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }

    List<Sheet> sheets() {
        return book.getSheets().toList();
    }

    LocalDate epoch() {
        return book.isDate1904() ? SheetCells.EPOCH_1904 : SheetCells.EPOCH_1900;
    }

    interface RowReader {
        /**
         * Says whether to go on.
         *
         * @param filledDown true if the row has nothing but formulas that give 0, an error or no result
         */
        boolean read(int line, String[] cells, boolean filledDown);
    }

    void read(int index, RowReader reader) {
        Sheet sheet = sheets().get(index);
        SheetPrescan survey = parts.sheet(sheet.getId());
        SheetCells text = new SheetCells(epoch(), parts.awaitsCalculation());
        MergedCells merged = new MergedCells(survey.merges());
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = guarded(sheet::openStream)) {
            Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
            int line = 0;
            while (guarded(rows::hasNext)) {
                org.dhatim.fastexcel.reader.Row row = rows.next();
                line = Math.max(line + 1, row.getRowNum());
                String[] cells = new String[row.getCellCount()];
                long length = 0;
                boolean filledDown = true;
                for (int i = 0; i < cells.length; i++) {
                    Cell cell = row.getCell(i);
                    cells[i] = cell == null ? "" : text.of(cell, survey.hasUncalculated(i));
                    length += cells[i].length();
                    filledDown = filledDown
                            && (cells[i].isEmpty()
                                    || (cell != null
                                            && cell.getFormula() != null
                                            && (cells[i].equals(TableRow.UNCALCULATED)
                                                    || cells[i].equals("0")
                                                    || cells[i].startsWith("#"))));
                    if (length > TableSource.LONGEST_ROW) {
                        throw new InputException(TextFile.name(parts.path()), line, "the row is too large to read");
                    }
                }
                if (!reader.read(line, merged.fill(line, cells), filledDown && length > 0)) {
                    return;
                }
            }
        }
    }

    /** The library meets a malformed file with whatever exception comes. */
    private <T> T guarded(Step<T> step) {
        try {
            return step.run();
        } catch (IOException | RuntimeException e) {
            throw WorkbookParts.damaged(parts.path(), SyntaxErrors.cause(e));
        }
    }

    @Override
    public void close() {
        guarded(() -> {
            book.close();
            return true;
        });
    }

    private interface Step<T> {
        T run() throws IOException;
    }
}
