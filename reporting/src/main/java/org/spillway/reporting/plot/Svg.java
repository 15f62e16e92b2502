package org.spillway.reporting.plot;

import java.util.Locale;
import org.spillway.trial.input.Spelling;

/** The elements of an SVG document. Text is escaped, and a pattern's own markup is trusted. */
final class Svg {
    private final StringBuilder markup = new StringBuilder();

    Svg add(String pattern, Object... values) {
        Object[] safe = values.clone();
        for (int i = 0; i < safe.length; i++) {
            safe[i] = safe[i] instanceof String text ? escape(text) : safe[i];
        }
        markup.append(String.format(Locale.ROOT, pattern, safe)).append('\n');
        return this;
    }

    Svg line(double x1, double y1, double x2, double y2, String colour) {
        return add("<path d='M%.1f %.1fL%.1f %.1f' stroke='%s'/>", x1, y1, x2, y2, colour);
    }

    /** Text whose start, middle or end is at x. */
    Svg text(double x, double y, String anchor, String text) {
        return add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, text);
    }

    private static String escape(String text) {
        return Spelling.printable(text)
                .replaceAll("[\\x{fffe}\\x{ffff}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("'", "&#39;");
    }

    @Override
    public String toString() {
        return markup.toString();
    }
}
