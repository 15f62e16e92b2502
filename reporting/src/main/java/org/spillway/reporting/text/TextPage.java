package org.spillway.reporting.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Headings, paragraphs and tables within a width. A user's text must have been made printable. */
public final class TextPage {
    public static final int COLUMNS = 100;

    private static final String INDENT = "  ";

    private final TerminalStyle style;
    private final int columns;
    private final List<String> lines = new ArrayList<>();

    public TextPage(TerminalStyle style) {
        this(style, COLUMNS);
    }

    public TextPage(TerminalStyle style, int columns) {
        this.style = style;
        this.columns = columns;
    }

    public TerminalStyle style() {
        return style;
    }

    /** Starts a document or a chapter of one. */
    public TextPage title(String text) {
        gap();
        TerminalWidth.wrap(text, columns).forEach(line -> lines.add(style.bold(line)));
        lines.add(style.dim(style.glyph("═", "=").repeat(columns)));
        return this;
    }

    public TextPage heading(String text) {
        return heading(text, UnaryOperator.identity());
    }

    /** A heading in a colour of the style. */
    public TextPage heading(String text, UnaryOperator<String> colour) {
        gap();
        for (String line : TerminalWidth.wrap(text, columns - 2)) {
            String rule = style.glyph("─", "-").repeat(columns - TerminalWidth.of(line) - 1);
            lines.add(colour.apply(style.bold(line)) + " " + style.dim(rule));
        }
        return this;
    }

    public TextPage paragraph(String text) {
        return paragraph(text, UnaryOperator.identity());
    }

    public TextPage paragraph(String text, UnaryOperator<String> colour) {
        TerminalWidth.wrap(text, columns - INDENT.length()).forEach(line -> lines.add(INDENT + colour.apply(line)));
        return this;
    }

    /** Small print: how to read what is above. */
    public TextPage note(String text) {
        return paragraph(text, style::dim);
    }

    public TextPage table(TextTable table) {
        table.lines(columns - INDENT.length(), style).forEach(line -> lines.add((INDENT + line).stripTrailing()));
        return this;
    }

    /** One empty line, however often it is asked for. */
    public TextPage gap() {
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
