package org.spillway.reporting.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Axis;
import org.spillway.reporting.markup.Svg;
import org.spillway.reporting.text.TerminalWidth;
import org.spillway.trial.format.NumberFormats;

/** Lines over shared x values. Each is told apart by its colour, by its dashes and by a label at its end. */
public final class LinePlot {
    /** From the palette of Okabe and Ito, which stays distinct with colour blindness. */
    private static final List<String> COLOURS =
            List.of("#000000", "#009e73", "#56b4e9", "#d55e00", "#cc79a7", "#0072b2");

    private static final List<String> DASHES = List.of("12 4", "10 3 2 3", "none", "5 5", "2 3", "10 3 2 3 2 3");

    private static final int WIDTH = 780;
    private static final int HEIGHT = 400;
    private static final int LEFT = 100;
    private static final int RIGHT = 610;
    private static final int TOP = 48;
    private static final int BOTTOM = 344;
    private static final int LINE_HEIGHT = 17;
    private static final int CAPTION_COLUMNS = 105;

    private record Line(String name, List<@Nullable Double> values) {}

    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Double> at;
    private final List<Line> lines = new ArrayList<>();
    private @Nullable Double level;

    public LinePlot(String title, Axis x, Axis y, List<Double> at) {
        this.title = title;
        this.x = x;
        this.y = y;
        this.at = List.copyOf(at);
    }

    /** Adds a line with a value for each x. A null leaves a gap, and a line of nothing but nulls is not drawn. */
    public LinePlot line(String name, List<@Nullable Double> values) {
        lines.add(new Line(name, new ArrayList<>(values)));
        return this;
    }

    /** Marks one value of y, such as a target, with a rule. */
    public LinePlot level(@Nullable Double value) {
        level = value;
        return this;
    }

    /** A document of plots, one above another, over a caption that is also its description for screen readers. */
    public static String svg(String title, String caption, List<LinePlot> plots) {
        List<String> captionLines = TerminalWidth.wrap(caption, CAPTION_COLUMNS);
        int height = HEIGHT * plots.size() + LINE_HEIGHT * (captionLines.size() + 1);
        Svg svg = Svg.file(WIDTH, height, 13, title, caption);
        for (int i = 0; i < plots.size(); i++) {
            plots.get(i).draw(svg.group("transform", "translate(0 " + HEIGHT * i + ")"));
        }
        Svg foot = svg.group("font-size", 12, "fill", "#555");
        for (int i = 0; i < captionLines.size(); i++) {
            foot.text(24, HEIGHT * plots.size() + LINE_HEIGHT * (i + 1), "start", captionLines.get(i));
        }
        return svg.markup().toString();
    }

    private void draw(Svg svg) {
        svg.text(LEFT, 28, "start", title, "font-size", 16, "font-weight", "bold");
        for (double tick : y.ticks()) {
            svg.line(LEFT, down(tick), RIGHT, down(tick), "stroke", "#e4e4e4")
                    .text(LEFT - 8, down(tick) + 4, "end", Axis.text(tick));
        }
        for (double tick : x.ticks()) {
            svg.line(across(tick), BOTTOM, across(tick), BOTTOM + 5, "stroke", "#555")
                    .text(across(tick), BOTTOM + 20, "middle", Axis.text(tick));
        }
        svg.line(LEFT, BOTTOM, RIGHT, BOTTOM, "stroke", "#555")
                .text((LEFT + RIGHT) / 2.0, BOTTOM + 42, "middle", x.label());
        svg.text(-(TOP + BOTTOM) / 2.0, 24, "middle", y.label(), "transform", "rotate(-90)");
        if (level != null) {
            svg.line(LEFT, down(level), RIGHT, down(level), "stroke", "#777")
                    .line(RIGHT + 24, 24, RIGHT + 52, 24, "stroke", "#777")
                    .text(RIGHT + 58, 28, "start", "target " + Axis.text(level));
        }
        List<End> ends = new ArrayList<>();
        IntStream.range(0, lines.size()).forEach(i -> drawLine(svg, i, ends));
        drawLabels(svg, ends);
    }

    /** Where the line of this index stops. */
    private record End(int index, double across, double down) {}

    private void drawLine(Svg svg, int index, List<End> ends) {
        StringBuilder path = new StringBuilder();
        End end = null;
        boolean joined = false;
        for (int i = 0; i < at.size(); i++) {
            Double value = lines.get(index).values().get(i);
            if (value != null) {
                end = new End(index, across(at.get(i)), down(value));
                path.append(joined ? 'L' : 'M')
                        .append(NumberFormats.fixed(end.across(), 1))
                        .append(' ')
                        .append(NumberFormats.fixed(end.down(), 1));
                svg.circle(end.across(), end.down(), 2.2, "fill", colour(index));
            }
            joined = value != null;
        }
        if (end != null) {
            stroke(svg, path.toString(), index);
            ends.add(end);
        }
    }

    /** Each label is level with its line's end, but for being pushed clear of the others. */
    private void drawLabels(Svg svg, List<End> ends) {
        ends.sort(Comparator.comparingDouble(End::down));
        double row = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < ends.size(); i++) {
            End end = ends.get(i);
            row = Math.min(Math.max(end.down(), row + LINE_HEIGHT), BOTTOM - LINE_HEIGHT * (ends.size() - 1.0 - i));
            svg.line(end.across() + 4, end.down(), RIGHT + 20, row, "stroke", "#bbb");
            stroke(svg, "M" + (RIGHT + 24) + " " + NumberFormats.fixed(row, 1) + "h28", end.index());
            svg.text(RIGHT + 58, row + 4, "start", lines.get(end.index()).name());
        }
    }

    private static void stroke(Svg svg, String path, int index) {
        svg.shape(
                "path",
                "d",
                path,
                "fill",
                "none",
                "stroke",
                colour(index),
                "stroke-width",
                2.2,
                "stroke-dasharray",
                DASHES.get(index % DASHES.size()));
    }

    private static String colour(int index) {
        return COLOURS.get(index % COLOURS.size());
    }

    private double across(double value) {
        return LEFT + (RIGHT - LEFT) * x.position(value);
    }

    private double down(double value) {
        return BOTTOM - (BOTTOM - TOP) * y.position(value);
    }
}
