package org.spillway.ingest.files;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes any text as a cell that a spreadsheet will not run, and reads it back. {@code _x000A_} is from ECMA-376. */
public final class CellEscapes {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern OPENS_ESCAPE = Pattern.compile("_x\\p{XDigit}{4}");
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d++(\\.\\d++)?");
    private static final String OPENS_FORMULA = "=+-@＝＋－＠";

    private CellEscapes() {}

    /** The text must not be empty. */
    public static String cell(String text) {
        boolean guarded = text.charAt(0) == '\''
                || (OPENS_FORMULA.indexOf(text.charAt(0)) >= 0
                        && !NEGATIVE_NUMBER.matcher(text).matches());
        StringBuilder cell = new StringBuilder(guarded ? "'" : "");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            // Where semicolons divide cells, what follows one would open a cell of its own.
            boolean escaped = Character.isISOControl(c)
                    || c == ';'
                    || c == '|'
                    || ((i == 0 || i == text.length() - 1) && NameMatching.isSpace(c))
                    || (c == '_'
                            && OPENS_ESCAPE
                                    .matcher(text)
                                    .region(i, text.length())
                                    .lookingAt());
            if (escaped) {
                cell.append(String.format(Locale.ROOT, "_x%04X_", (int) c));
            } else {
                cell.append(c);
            }
        }
        return cell.toString();
    }

    /** The text that {@link #cell} was given. */
    public static String text(String cell) {
        return decode(cell.startsWith("'") ? cell.substring(1) : cell);
    }

    static String decode(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(match ->
                                Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(match.group(1), 16))));
    }
}
