package org.spillway.reporting.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Headings, paragraphs and tables within a width. A user's text must have been made printable. */
public final class Page {
    public static final int COLUMNS = 100;

    private static final String INDENT = "  ";

    private final Style style;
    private final int columns;
    private final List<String> lines = new ArrayList<>();

    public Page(Style style) {
        this(style, COLUMNS);
    }

    public Page(Style style, int columns) {
        this.style = style;
        this.columns = columns;
    }

    public Style style() {
        return style;
    }

    /** Starts a document or a chapter of one. */
    public Page title(String text) {
        gap();
        Width.wrap(text, columns).forEach(line -> lines.add(style.bold(line)));
        lines.add(style.dim(style.glyph("═", "=").repeat(columns)));
        return this;
    }

    public Page heading(String text) {
        return heading(text, UnaryOperator.identity());
    }

    /** A short heading of our own, in a colour of the style. */
    public Page heading(String text, UnaryOperator<String> colour) {
        gap();
        String rule = style.glyph("─", "-").repeat(Math.max(0, columns - Width.of(text) - 1));
        lines.add(colour.apply(style.bold(text)) + " " + style.dim(rule));
        return this;
    }

    public Page paragraph(String text) {
        return paragraph(text, UnaryOperator.identity());
    }

    public Page paragraph(String text, UnaryOperator<String> colour) {
        Width.wrap(text, columns - INDENT.length()).forEach(line -> lines.add(INDENT + colour.apply(line)));
        return this;
    }

    /** Small print: how to read what is above. */
    public Page note(String text) {
        return paragraph(text, style::dim);
    }

    public Page table(Table table) {
        table.lines(columns - INDENT.length(), style).forEach(line -> lines.add((INDENT + line).stripTrailing()));
        return this;
    }

    /** One empty line, however often it is asked for. */
    public Page gap() {
        if (!lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) {
            lines.add("");
        }
        return this;
    }

    /** The page, ending in one line break. */
    @Override
    public String toString() {
        return String.join("\n", lines).stripTrailing() + "\n";
    }
}
