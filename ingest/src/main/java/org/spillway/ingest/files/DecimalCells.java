package org.spillway.ingest.files;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.ValueNotation.DecimalMark;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/**
 * Reads one table's numbers. A lone point or comma is always read as the decimal mark, and at the end the table must
 * have shown that this was right: 1,234 could also be a thousand and more.
 */
public final class DecimalCells {
    private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED = Pattern.compile("[-+]?\\d{1,3}([.,'\\h]\\d{3}){1,5}([.,]\\d+)?");

    private final Table table;
    private final @Nullable DecimalMark stated;
    private final Use point = new Use();
    private final Use comma = new Use();

    DecimalCells(Table table, @Nullable DecimalMark stated) {
        this.table = table;
        this.stated = stated;
    }

    /** The number in a cell, or NaN if it holds none. It counts for nothing until it is {@link #accept accepted}. */
    public static double peek(String cell) {
        String plain = plain(cell);
        if (isPlain(plain)) {
            return NumberInput.parseDouble(plain, true);
        }
        return plain.matches("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?")
                ? Double.parseDouble(plain)
                : Double.NaN;
    }

    /** A number's text with a decimal point and a plain minus sign. */
    static String plain(String cell) {
        return cell.replace(',', '.').replace('\u2212', '-');
    }

    /** Nearly every number is digits with one point, and a pattern would take longer than all the rest of its row. */
    private static boolean isPlain(String text) {
        int points = 0;
        int digits = 0;
        for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '.') {
                points++;
            } else if (c >= '0' && c <= '9') {
                digits++;
            } else {
                return false;
            }
        }
        return digits > 0 && points < 2;
    }

    double read(String column, String cell, long line) {
        return accept(column, cell, peek(cell), line, "");
    }

    /** Checks a peeked value. The advice follows the refusal of a cell that is no number. */
    double accept(String column, String cell, double value, long line, String advice) {
        if (Double.isNaN(value)) {
            throw new InputException(Spelling.printable(column) + " is " + Spelling.quote(cell) + "; expected a number"
                    + (GROUPED.matcher(cell).matches() ? " without marks between its thousands" : advice));
        }
        boolean hasComma = cell.indexOf(',') >= 0;
        if (hasComma || cell.indexOf('.') >= 0) {
            if (stated == (hasComma ? DecimalMark.POINT : DecimalMark.COMMA)) {
                throw new InputException(Spelling.printable(column) + " is " + Spelling.quote(cell)
                        + ", but --decimal is " + Spelling.of(stated));
            }
            (hasComma ? comma : point).note(column, cell, line);
        }
        return Limits.number(column, value);
    }

    void finish() {
        if (point.line > 0 && comma.line > 0) {
            Use later = point.line > comma.line ? point : comma;
            Use earlier = point.line > comma.line ? comma : point;
            table.refuse(
                    later.line,
                    later.first + ", but on line " + earlier.line + " " + earlier.first
                            + ". Write every number with the same decimal mark, and no marks between thousands.");
        } else if (stated == null) {
            refuseIfUnsure(comma, DecimalMark.COMMA);
            // Semicolons are what a spreadsheet writes where the comma is the decimal mark.
            if (table.header().separator() == ';') {
                refuseIfUnsure(point, DecimalMark.POINT);
            }
        }
    }

    private void refuseIfUnsure(Use use, DecimalMark mark) {
        if (use.line > 0 && !use.surelyDecimal) {
            table.refuse(
                    use.line,
                    use.first + ", where the " + Spelling.of(mark) + " may mark decimals or thousands. Use --decimal "
                            + Spelling.of(mark) + " for decimals, or remove the marks between thousands.");
        }
    }

    /** What has been seen of one mark. */
    private static final class Use {
        String first = "";
        long line;
        boolean surelyDecimal;

        void note(String column, String cell, long at) {
            if (line == 0) {
                first = Spelling.printable(column) + " is " + Spelling.quote(cell);
                line = at;
            }
            surelyDecimal = surelyDecimal
                    || !MAY_BE_THOUSANDS.matcher(cell.replace('\u2212', '-')).matches();
        }
    }
}
