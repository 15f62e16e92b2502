package org.spillway.reporting.html;

import static java.util.Objects.requireNonNullElse;
import static org.spillway.reporting.markup.Markup.tag;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spillway.reporting.document.Axis;
import org.spillway.reporting.document.Chart;
import org.spillway.reporting.document.Forest;
import org.spillway.reporting.markup.Markup;
import org.spillway.reporting.markup.Svg;

/** The plots of the printed report. The two kinds of interval differ in line and marker, so greyscale tells them apart. */
final class HtmlPlots {
    private static final String DIAMOND = "M-8 0L0 -7L8 0L0 7Z";

    private HtmlPlots() {}

    /** The labels are HTML, so a long one wraps. */
    static Markup forest(Forest forest) {
        Axis axis = forest.axis();
        Markup rows = tag(forest.fixedSample() ? "div.forest.fixed" : "div.forest.anytime");
        for (Forest.Line line : forest.lines()) {
            rows.add(tag(
                    line.total() ? "div.total" : "div",
                    tag("span", line.name(), " ", tag("i", line.verdict())),
                    row(axis, line),
                    tag("span.number", line.text())));
        }
        Svg scale = Svg.inline("scale").line(0, 0, 1, 0, "class", "zero");
        int zero = axis.ticks().indexOf(0.0);
        for (int i = 0; i < axis.ticks().size(); i++) {
            if (axis.ticks().size() <= 6 || Math.floorMod(i - zero, 2) == 0) {
                scale.text(
                        along(axis, axis.ticks().get(i)),
                        0,
                        "middle",
                        axis.tickLabels().get(i),
                        "dy",
                        15);
            }
        }
        scale.text(0, 0, "start", "← " + forest.left(), "dy", 33).text(1, 0, "end", forest.right() + " →", "dy", 33);
        return tag("figure", tag("figcaption", forest.title()), rows.add(tag("div", tag("span"), scale.markup())));
    }

    private static Markup row(Axis axis, Forest.Line line) {
        Svg row = Svg.inline("row");
        axis.ticks()
                .forEach(tick ->
                        row.line(along(axis, tick), 0, along(axis, tick), 1, "class", tick == 0 ? "zero" : "grid"));
        if (line.estimate() == null) {
            return row.markup();
        }
        double lower = requireNonNullElse(line.lower(), Double.NEGATIVE_INFINITY);
        double upper = requireNonNullElse(line.upper(), Double.POSITIVE_INFINITY);
        row.line(along(axis, lower), 0.5, along(axis, upper), 0.5, "class", "interval")
                .mark(along(axis, lower), 0.5, axis.position(lower) < 0 ? "M4 -7L-4 0L4 7" : "M0 -6V6", "class", "cap")
                .mark(
                        along(axis, upper),
                        0.5,
                        axis.position(upper) > 1 ? "M-4 -7L4 0L-4 7" : "M0 -6V6",
                        "class",
                        "cap");
        double at = along(axis, line.estimate());
        return (line.total() ? row.mark(at, 0.5, DIAMOND, "class", "dot") : row.circle(at, 0.5, 4.5, "class", "dot"))
                .markup();
    }

    static Markup chart(Chart chart) {
        Axis x = chart.x();
        Axis y = chart.y();
        Svg svg = Svg.inline("chart");
        for (int i = 0; i < y.ticks().size(); i++) {
            double down = 1 - along(y, y.ticks().get(i));
            svg.line(0, down, 1, down, "class", y.ticks().get(i) == 0 ? "zero" : "grid")
                    .text(0, down, "end", y.tickLabels().get(i), "dx", -6, "dy", 4);
        }
        for (int i = 0; i < x.ticks().size(); i++) {
            svg.text(along(x, x.ticks().get(i)), 1, "middle", x.tickLabels().get(i), "dy", 16);
        }
        svg.text(0.5, 1, "middle", x.label(), "dy", 32).text(0, 0, "start", y.label(), "dx", -30, "dy", -10);
        if (!chart.above().isEmpty()) {
            svg.text(0, 0, "start", "↑ " + chart.above(), "dx", 6, "dy", 16)
                    .text(0, 1, "start", "↓ " + chart.below(), "dx", 6, "dy", -8);
        }
        Map<String, Markup> legend = new LinkedHashMap<>();
        for (Chart.Series series : chart.series()) {
            draw(
                    series,
                    series.points().stream()
                            .map(point -> new Chart.Point(along(x, point.x()), 1 - along(y, point.y())))
                            .toList(),
                    svg);
            List<Chart.Point> sample = series.mark() == Chart.Mark.LINE
                    ? List.of(new Chart.Point(0, 0.5), new Chart.Point(1, 0.5))
                    : List.of(new Chart.Point(0.5, 0.5));
            if (!series.name().isEmpty() && !series.points().isEmpty()) {
                legend.put(
                        series.name(),
                        tag("span", draw(series, sample, Svg.inline("key")).markup(), series.name()));
            }
        }
        return tag(
                "figure",
                tag("figcaption", chart.title()),
                tag("div.chart", svg.markup()).with("role", "img").with("aria-label", chart.title()),
                tag("p.legend", List.copyOf(legend.values())));
    }

    private static Svg draw(Chart.Series series, List<Chart.Point> points, Svg svg) {
        for (int k = 0; k < points.size(); k++) {
            Chart.Point point = points.get(k);
            Chart.Point before = points.get(Math.max(0, k - 1));
            switch (series.mark()) {
                case LINE -> svg.line(before.x(), before.y(), point.x(), point.y(), "class", series.style());
                case DOT -> svg.circle(point.x(), point.y(), 4.5, "class", series.style());
                case DASH -> svg.mark(point.x(), point.y(), "M-9 0H9", "class", series.style());
            }
        }
        return svg;
    }

    /** What is beyond the axis lies at its end. */
    private static double along(Axis axis, double value) {
        return Math.max(0, Math.min(1, axis.position(value)));
    }
}
