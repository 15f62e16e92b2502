package org.spillway.reporting.document;

import java.util.List;

/**
 * Lines and marks. A table beside it has its numbers, for where it cannot be drawn.
 *
 * @param above what a high value means, or empty
 */
public record Chart(String title, Axis x, Axis y, String above, String below, List<Series> series) implements Block {
    /**
     * Points that belong together.
     *
     * @param name for the legend, which lists each name once
     * @param style a class of the style sheets
     */
    public record Series(String name, Mark mark, String style, List<Point> points) {}

    /** How the points of a series are drawn. */
    public enum Mark implements LowerCaseEnum {
        LINE,
        DOT,
        DASH
    }

    public record Point(double x, double y) {}

    @Override
    public void accept(Visitor visitor) {
        visitor.chart(this);
    }
}
