package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import org.spillway.reporting.plot.Axis;
import org.spillway.reporting.text.NumberFormats;

/**
 * An SVG drawing placed in percentages, so that it fills a phone or a page while its text and marks keep their size.
 * Positions run from 0 to 1, rightwards and downwards.
 */
final class SvgCanvas {
    private final Html svg;

    /** The class gives its height. */
    SvgCanvas(String kind) {
        svg = tag("svg." + kind).with("aria-hidden", true);
    }

    /** Where a value lies on an even axis. What is beyond it lies at its end. */
    static double along(Axis axis, double value) {
        double first = axis.ticks().get(0);
        double last = axis.ticks().get(axis.ticks().size() - 1);
        return Math.max(0, Math.min(1, (value - first) / (last - first)));
    }

    static String tick(double value) {
        String exact = NumberFormats.exact(value);
        return (exact.length() > 8 ? NumberFormats.rounded(value) : exact).replaceFirst("^-", "−");
    }

    SvgCanvas line(String kind, double x1, double y1, double x2, double y2) {
        svg.add(tag("line." + kind)
                .with("x1", percent(x1))
                .with("y1", percent(y1))
                .with("x2", percent(x2))
                .with("y2", percent(y2)));
        return this;
    }

    /** A shape whose path is in pixels from the point. */
    SvgCanvas mark(String kind, double x, double y, String path) {
        svg.add(tag("svg", tag("path." + kind).with("d", path))
                .with("x", percent(x))
                .with("y", percent(y)));
        return this;
    }

    SvgCanvas dot(String kind, double x, double y) {
        svg.add(tag("circle." + kind)
                .with("cx", percent(x))
                .with("cy", percent(y))
                .with("r", 4.5));
        return this;
    }

    /** Text whose class says how it is anchored, moved from the point by some pixels. */
    SvgCanvas text(String kind, double x, double y, int right, int down, String text) {
        svg.add(tag("text." + kind, text)
                .with("x", percent(x))
                .with("y", percent(y))
                .with("dx", right)
                .with("dy", down));
        return this;
    }

    /** Rules across the drawing, labelled on its left. */
    SvgCanvas levels(Axis y) {
        for (double tick : y.ticks()) {
            double down = 1 - along(y, tick);
            line(tick == 0 ? "zero" : "grid", 0, down, 1, down).text("end", 0, down, -6, 4, tick(tick));
        }
        return this;
    }

    Html html() {
        return svg;
    }

    private static String percent(double position) {
        return NumberFormats.fixed(100 * position, 2) + "%";
    }
}
