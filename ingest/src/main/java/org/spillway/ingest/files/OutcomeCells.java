package org.spillway.ingest.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.spillway.trial.input.Spelling;

/** Reads the values of one outcome, and notices those that look like codes for a missing answer. */
final class OutcomeCells {
    private static final double[] CODES = {
        -99999, -9999, -999, -998, -997, -888, -777, -99, -98, -97, -88, -77, -66, -9, -8, -7, -4, -3, -2, -1, 77, 88,
        97, 98, 99, 777, 888, 997, 998, 999, 8888, 9998, 9999, 99999
    };

    private final String column;
    private final boolean binary;
    private final DecimalCells decimals;
    private final List<String> missing;
    private final double[] missingNumbers;
    private final long[] codeCounts = new long[CODES.length];
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    OutcomeCells(String column, boolean binary, DecimalCells decimals, ValueNotation notation) {
        this.column = column;
        this.binary = binary;
        this.decimals = decimals;
        missing = notation.missing().stream().map(NameMatching::key).toList();
        missingNumbers = missing.stream().mapToDouble(DecimalCells::peek).toArray();
    }

    /** The value, or NaN if it is missing. */
    double read(String cell, long line) {
        if (NameMatching.isMissing(cell)) {
            return Double.NaN;
        }
        double value = DecimalCells.peek(cell);
        if (isListed(cell, value)) {
            return Double.NaN;
        }
        if (Double.isNaN(value)) {
            Boolean truth = NameMatching.truth(cell);
            if (binary && truth != null) {
                return truth ? 1 : 0;
            }
        }
        value = decimals.accept(column, cell, value, line, ". If it stands for a missing value, list it in --missing.");
        int code = value == Math.rint(value) ? Arrays.binarySearch(CODES, value) : -1;
        if (code >= 0) {
            codeCounts[code]++;
        } else {
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        return value;
    }

    boolean isMissing(String cell) {
        return NameMatching.isMissing(cell) || (!missing.isEmpty() && isListed(cell, DecimalCells.peek(cell)));
    }

    private boolean isListed(String cell, double value) {
        for (double code : missingNumbers) {
            if (value == code) {
                return true;
            }
        }
        return Double.isNaN(value) && missing.contains(NameMatching.key(cell));
    }

    void warnOfCodes(Table table, Consumer<String> warnings) {
        List<String> codes = new ArrayList<>();
        long count = 0;
        for (int i = 0; i < CODES.length; i++) {
            if (codeCounts[i] > 0 && standsApart(CODES[i])) {
                codes.add(Long.toString((long) CODES[i]));
                count += codeCounts[i];
            }
        }
        if (count > 0) {
            warnings.accept(table.name() + ": " + Spelling.printable(column) + " is " + String.join(" or ", codes)
                    + " in " + count
                    + (count == 1 ? " row" : " rows")
                    + ", unlike its other values. If that stands for a missing value, use --missing="
                    + String.join(",", codes) + ".");
        }
    }

    private boolean standsApart(double code) {
        double range = most - least;
        return range >= 0 && ((code < 0 && least >= 0) || code < least - range || code > most + range);
    }
}
