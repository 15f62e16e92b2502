package org.spillway.reporting.markup;

import static org.spillway.reporting.markup.Markup.tag;

import org.spillway.trial.format.NumberFormats;

/** A drawing, or a group within one. The attributes of an element are given as names and values by turns. */
public final class Svg {
    private final Markup element;
    private final boolean relative;

    private Svg(Markup element, boolean relative) {
        this.element = element;
        this.relative = relative;
    }

    /** A file of its own, placed in pixels. */
    public static Svg file(int width, int height, int fontSize, String title, String description) {
        Markup root = tag("svg", tag("title", title), tag("desc", description))
                .with("xmlns", "http://www.w3.org/2000/svg")
                .with("width", width)
                .with("height", height)
                .with("viewBox", "0 0 " + width + " " + height)
                .with("role", "img")
                .with("font-family", "sans-serif")
                .with("font-size", fontSize)
                .with("fill", "#222");
        return new Svg(root, false).shape("rect", "width", "100%", "height", "100%", "fill", "#fff");
    }

    /** Part of a page, placed from 0 to 1, so that it fills a phone or a sheet while its text keeps its size. */
    public static Svg inline(String cssClass) {
        return new Svg(tag("svg." + cssClass).with("aria-hidden", true), true);
    }

    /** Adds a group, and returns it. */
    public Svg group(Object... attributes) {
        Markup group = with(tag("g"), attributes);
        element.add(group);
        return new Svg(group, relative);
    }

    public Svg shape(String name, Object... attributes) {
        return add(tag(name), attributes);
    }

    public Svg line(double x1, double y1, double x2, double y2, Object... attributes) {
        return add(
                tag("line")
                        .with("x1", at(x1))
                        .with("y1", at(y1))
                        .with("x2", at(x2))
                        .with("y2", at(y2)),
                attributes);
    }

    public Svg circle(double x, double y, double radius, Object... attributes) {
        return add(tag("circle").with("cx", at(x)).with("cy", at(y)).with("r", radius), attributes);
    }

    /** A shape whose path is in pixels from the point. */
    public Svg mark(double x, double y, String path, Object... attributes) {
        return add(
                tag("svg", with(tag("path").with("d", path), attributes)),
                "x",
                at(x),
                "y",
                at(y),
                "overflow",
                "visible");
    }

    /** Text whose start, middle or end is at x. */
    public Svg text(double x, double y, String anchor, String text, Object... attributes) {
        return add(tag("text", text).with("x", at(x)).with("y", at(y)).with("text-anchor", anchor), attributes);
    }

    public Markup markup() {
        return element;
    }

    private Svg add(Markup child, Object... attributes) {
        element.add(with(child, attributes));
        return this;
    }

    private static Markup with(Markup markup, Object... attributes) {
        for (int i = 0; i < attributes.length; i += 2) {
            markup.with(attributes[i].toString(), attributes[i + 1]);
        }
        return markup;
    }

    private String at(double position) {
        return relative ? NumberFormats.fixed(100 * position, 2) + "%" : NumberFormats.fixed(position, 1);
    }
}
