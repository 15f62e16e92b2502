package org.spillway.reporting.board;

import static java.util.Objects.requireNonNull;
import static org.spillway.reporting.board.Html.tag;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.plot.Axis;

/** Estimates with their intervals, one to a row. The labels are HTML, so a long one wraps. */
final class ForestPlot {
    private static final String DIAMOND = "M-8 0L0 -7L8 0L0 7Z";

    private ForestPlot() {}

    /** A null end is unbounded. */
    record Line(
            String label,
            double estimate,
            @Nullable Double lower,
            @Nullable Double upper,
            boolean overall) {}

    /** An axis that holds 0 and every estimate, and each bound that is not so far out as to crush the rest. */
    static Axis axis(String label, List<Line> lines) {
        double[] widths = lines.stream()
                .filter(line -> line.lower() != null && line.upper() != null)
                .mapToDouble(line -> requireNonNull(line.upper()) - requireNonNull(line.lower()))
                .sorted()
                .toArray();
        double reach = widths.length == 0 ? 0 : 3 * widths[widths.length / 2];
        double least = 0;
        double most = 0;
        for (Line line : lines) {
            least = Math.min(
                    least,
                    Math.max(line.estimate() - reach, Objects.requireNonNullElse(line.lower(), line.estimate())));
            most = Math.max(
                    most, Math.min(line.estimate() + reach, Objects.requireNonNullElse(line.upper(), line.estimate())));
        }
        return Axis.linear(label, least, most);
    }

    /** The panel that it stands in gives its lines their look. The table after it has its numbers. */
    static Html of(String caption, Axis axis, List<Line> lines, String left, String right) {
        Html rows =
                tag("div.forest").with("role", "img").with("aria-label", caption + ". The next table has the numbers.");
        for (Line line : lines) {
            rows.add(tag("div", tag(line.overall() ? "b" : "span", line.label()), row(axis, line)));
        }
        SvgCanvas scale = new SvgCanvas("scale").line("zero", 0, 0, 1, 0);
        int zero = axis.ticks().indexOf(0.0);
        for (int i = 0; i < axis.ticks().size(); i++) {
            double tick = axis.ticks().get(i);
            boolean minor = axis.ticks().size() > 5 && Math.floorMod(i - zero, 2) == 1;
            scale.text(minor ? "middle.minor" : "middle", SvgCanvas.along(axis, tick), 0, 0, 15, SvgCanvas.tick(tick));
        }
        scale.text("start", 0, 0, 0, 33, left).text("end", 1, 0, 0, 33, right);
        return tag("figure", tag("figcaption", caption), rows.add(tag("div", tag("span"), scale.html())));
    }

    private static Html row(Axis axis, Line line) {
        SvgCanvas row = new SvgCanvas("row");
        for (double tick : axis.ticks()) {
            row.line(tick == 0 ? "zero" : "grid", SvgCanvas.along(axis, tick), 0, SvgCanvas.along(axis, tick), 1);
        }
        double lower = Objects.requireNonNullElse(line.lower(), Double.NEGATIVE_INFINITY);
        double upper = Objects.requireNonNullElse(line.upper(), Double.POSITIVE_INFINITY);
        double from = SvgCanvas.along(axis, lower);
        double to = SvgCanvas.along(axis, upper);
        row.line("interval", from, 0.5, to, 0.5)
                .mark("cap", from, 0.5, lower < axis.ticks().get(0) ? "M4 -7L-4 0L4 7" : "M0 -6V6")
                .mark(
                        "cap",
                        to,
                        0.5,
                        upper > axis.ticks().get(axis.ticks().size() - 1) ? "M-4 -7L4 0L-4 7" : "M0 -6V6");
        double at = SvgCanvas.along(axis, line.estimate());
        return (line.overall() ? row.mark("point", at, 0.5, DIAMOND) : row.dot("point", at, 0.5)).html();
    }
}
