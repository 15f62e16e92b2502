package org.spillway.reporting.document;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Estimates with their intervals, one to a row.
 *
 * @param fixedSample whether the intervals hold for one planned analysis only, and so must be drawn in another way
 * @param left what a value under 0 means
 * @param ratio whether its values are logarithms, which its axis and its text give as ratios
 */
public record Forest(
        String title, boolean fixedSample, Axis axis, String left, String right, List<Line> lines, boolean ratio)
        implements Block {
    /**
     * A row. With no estimate, nothing is drawn. A null end is unbounded.
     *
     * @param text its numbers
     * @param verdict whether it may be the best, or empty
     */
    public record Line(
            String name,
            @Nullable Double estimate,
            @Nullable Double lower,
            @Nullable Double upper,
            String text,
            String verdict,
            boolean total) {}

    /** Its axis holds 0 and every estimate, and each bound that is not so far out as to crush the rest. */
    public static Forest of(
            String title, boolean fixedSample, String left, String right, List<Line> lines, boolean ratio) {
        double[] widths = lines.stream()
                .filter(line -> line.lower() != null && line.upper() != null)
                .mapToDouble(line -> requireNonNull(line.upper()) - requireNonNull(line.lower()))
                .sorted()
                .toArray();
        double reach = widths.length == 0 ? 0 : 3 * widths[widths.length / 2];
        double least = 0;
        double most = 0;
        for (Line line : lines) {
            Double at = line.estimate();
            if (at != null) {
                least = Math.min(least, Math.max(at - reach, requireNonNullElse(line.lower(), at)));
                most = Math.max(most, Math.min(at + reach, requireNonNullElse(line.upper(), at)));
            }
        }
        return new Forest(
                title,
                fixedSample,
                ratio ? Axis.ofRatios("", least, most) : Axis.linear("", least, most),
                left,
                right,
                lines,
                ratio);
    }

    @Override
    public void accept(Visitor visitor) {
        visitor.forest(this);
    }
}
