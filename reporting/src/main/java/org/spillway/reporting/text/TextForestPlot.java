package org.spillway.reporting.text;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Axis;

/** A forest plot, drawn a row at a time to stand in a table. An arrow is an interval that runs off the axis. */
public final class TextForestPlot {
    private static final int MOST_STEPS = 6;

    /** An estimate and its interval. A null end is unbounded. */
    public record Line(
            double estimate,
            @Nullable Double lower,
            @Nullable Double upper) {}

    private final TerminalStyle style;
    private final double step;
    private final List<String> tickLabels;
    private final int firstTick;
    private final int steps;
    private final int columnsAStep;

    /** An axis with round ticks that takes in 0 and both ends, in at most so many columns. */
    public TextForestPlot(double from, double to, int width, TerminalStyle style) {
        this.style = style;
        double low = Math.min(0, from);
        double high = Math.max(0, to);
        if (high - low < Double.MIN_NORMAL) {
            low = -1;
            high = 1;
        }
        BigDecimal round = roundStep(low, high);
        step = round.doubleValue();
        firstTick = (int) Math.floor(low / step);
        steps = (int) Math.ceil(high / step) - firstTick;
        columnsAStep = Math.max(1, (width - 1) / steps);
        tickLabels = IntStream.rangeClosed(firstTick, firstTick + steps)
                .mapToObj(tick -> round.multiply(BigDecimal.valueOf(tick)).stripTrailingZeros())
                .map(value -> Math.abs(round.scale()) > 4 && value.signum() != 0
                        ? value.unscaledValue() + "e" + -value.scale()
                        : value.toPlainString())
                .toList();
    }

    /** With the ticks and labels of an even axis that has one at 0. */
    public TextForestPlot(Axis axis, int width, TerminalStyle style) {
        this.style = style;
        step = axis.ticks().get(1) - axis.ticks().get(0);
        firstTick = -axis.ticks().indexOf(0.0);
        steps = axis.ticks().size() - 1;
        columnsAStep = Math.max(1, (width - 1) / steps);
        tickLabels = axis.tickLabels();
    }

    private static BigDecimal roundStep(double low, double high) {
        for (int power = (int) Math.floor(Math.log10(high - low)) - 1; ; power++) {
            for (int digit : new int[] {1, 2, 5}) {
                BigDecimal step = BigDecimal.valueOf(digit, -power);
                if (Math.ceil(high / step.doubleValue()) - Math.floor(low / step.doubleValue()) <= MOST_STEPS) {
                    return step;
                }
            }
        }
    }

    /** A row with only the zero line. */
    public String empty() {
        return String.join("", background());
    }

    public String row(Line line) {
        return row(line, style.glyph("●", "o"));
    }

    /** The row of an estimate that sums up the others. */
    public String summary(Line line) {
        return row(line, style.glyph("◆", "#"));
    }

    private String row(Line line, String marker) {
        String[] cells = background();
        int from = line.lower() == null ? -1 : column(line.lower());
        int to = line.upper() == null ? cells.length : column(line.upper());
        for (int c = onAxis(from); c <= onAxis(to); c++) {
            cells[c] = c == column(0) ? style.glyph("┼", "+") : style.glyph("─", "-");
        }
        if (from < 0) {
            cells[0] = "<";
        }
        if (to >= cells.length) {
            cells[cells.length - 1] = ">";
        }
        int at = column(line.estimate());
        if (at == onAxis(at)) {
            cells[at] = marker;
        }
        return String.join("", cells);
    }

    public String axis() {
        String stretch = style.glyph("─", "-").repeat(columnsAStep - 1);
        String tick = style.glyph("┬", "+");
        return tick + (stretch + tick).repeat(steps);
    }

    /** The numbers under the axis: that of no effect, then those that have room. */
    public String labels() {
        StringBuilder labels = new StringBuilder(" ".repeat(width()));
        labels.setCharAt(column(0), tickLabels.get(-firstTick).charAt(0));
        for (int tick = 0; tick <= steps; tick++) {
            String label = tickLabels.get(tick);
            int start = Math.max(0, Math.min(tick * columnsAStep - label.length() / 2, width() - label.length()));
            int end = start + label.length();
            if (labels.substring(Math.max(0, start - 1), Math.min(width(), end + 1))
                    .isBlank()) {
                labels.replace(start, end, label);
            }
        }
        return labels.toString();
    }

    private String[] background() {
        String[] cells = new String[width()];
        Arrays.fill(cells, " ");
        cells[column(0)] = style.glyph("│", "|");
        return cells;
    }

    private int width() {
        return steps * columnsAStep + 1;
    }

    /** Only 0 itself is put on the zero line, so an interval touches the line only if it holds 0. */
    private int column(double value) {
        double away = Math.max(1, Math.rint(Math.abs(value) / step * columnsAStep));
        return (int) (Math.signum(value) * away - firstTick * (double) columnsAStep);
    }

    private int onAxis(int column) {
        return Math.max(0, Math.min(width() - 1, column));
    }
}
