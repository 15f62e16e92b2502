package org.spillway.ingest.files;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamReader;
import org.spillway.trial.input.InputException;

/** A first pass over a sheet's XML. It holds the sheet to the limits, and notes what the library does not tell. */
final class SheetPrescan {
    private static final int COLUMNS = 16_384;
    private static final int LONGEST_CELL = 1 << 16;
    private static final int BYTES_A_RANGE = 200;
    /** The library makes room for every column of every row, and tries each array formula on each cell. */
    private static final long STEPS = 1_000_000_000;

    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

    private final LongConsumer memory;
    private final List<MergedCells.Merge> merges = new ArrayList<>();
    private final BitSet uncalculated = new BitSet();
    private int rowDepth;
    private int cellDepth;
    private int rowLength;
    private int cellLength;
    private int column;
    private int width;
    private int arrays;
    private long steps;
    private long hiddenRows;
    private boolean formula;
    private boolean formulaKept;
    private boolean result;
    private boolean inValue;

    /** The memory is told of each number of bytes that reading the sheet will hold. */
    SheetPrescan(LongConsumer memory) {
        this.memory = memory;
    }

    void take(XMLStreamReader xml) {
        if (xml.isStartElement()) {
            start(xml);
        } else if (xml.isEndElement()) {
            end(xml.getLocalName());
        } else if (rowDepth > 0 && xml.hasText()) {
            rowLength += xml.getTextLength();
            cellLength += cellDepth > 0 ? xml.getTextLength() : 0;
            result |= inValue;
            memory.accept(formulaKept ? 2L * xml.getTextLength() : 0);
            if (rowLength > TableSource.LONGEST_ROW || cellLength > LONGEST_CELL) {
                throw new InputException("has a cell or a row that is too large to read");
            }
        }
    }

    private void start(XMLStreamReader xml) {
        switch (xml.getLocalName()) {
            case "row" -> {
                rowLength = rowDepth++ == 0 ? 0 : rowLength;
                column = -1;
                steps += width;
                String hidden = WorkbookParts.attribute(xml, "hidden");
                hiddenRows += hidden.equals("1") || hidden.equals("true") ? 1 : 0;
            }
            case "c" -> cell(xml);
            case "v" -> inValue = true;
            case "f" -> {
                formula = true;
                formulaKept |= !WorkbookParts.attribute(xml, "ref").isEmpty();
                arrays += WorkbookParts.attribute(xml, "t").equals("array") ? 1 : 0;
                memory.accept(formulaKept ? BYTES_A_RANGE : 0);
            }
            case "mergeCell" -> merge(WorkbookParts.attribute(xml, "ref"));
            default -> {}
        }
        if (steps > STEPS) {
            throw new InputException("has a sheet with too many cells or array formulas. Save it as CSV.");
        }
    }

    private void cell(XMLStreamReader xml) {
        cellLength = cellDepth++ == 0 ? 0 : cellLength;
        String address = WorkbookParts.attribute(xml, "r");
        column = address.isEmpty() ? column + 1 : column(address);
        if (column < 0 || column >= COLUMNS) {
            throw new InputException("has a cell outside the " + COLUMNS + " columns of a sheet");
        }
        width = Math.max(width, column + 1);
        steps += arrays;
        formula = false;
        // A formula whose result is text may rightly have an empty one.
        result = WorkbookParts.attribute(xml, "t").equals("str");
    }

    private void end(String name) {
        inValue = false;
        if (name.equals("row")) {
            rowDepth--;
        } else if (name.equals("f")) {
            formulaKept = false;
        } else if (name.equals("c")) {
            cellDepth--;
            if (formula && !result && column >= 0) {
                uncalculated.set(column);
            }
        }
    }

    private void merge(String range) {
        Matcher parts = RANGE.matcher(range);
        if (parts.matches() && !parts.group(2).equals(parts.group(3)) && column(range) < width) {
            memory.accept(BYTES_A_RANGE);
            merges.add(new MergedCells.Merge(
                    column(range), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3))));
        }
    }

    /** Counted from 0. Negative unless the address is letters and then a digit. */
    private static int column(String address) {
        int number = 0;
        int at = 0;
        for (; at < Math.min(3, address.length()) && address.charAt(at) >= 'A' && address.charAt(at) <= 'Z'; at++) {
            number = 26 * number + address.charAt(at) - 'A' + 1;
        }
        return at < address.length() && Character.isDigit(address.charAt(at)) ? number - 1 : -1;
    }

    List<MergedCells.Merge> merges() {
        return merges;
    }

    /** Whether the column has a formula that was saved without its result. */
    boolean hasUncalculated(int position) {
        return uncalculated.get(position);
    }

    long hiddenRows() {
        return hiddenRows;
    }
}
