package org.spillway.reporting.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text measured in a terminal's columns: East Asian letters and emoji take two, accents and colours none. */
public final class TerminalWidth {
    private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;]*m");
    private static final Pattern GRAPHEME = Pattern.compile("\\X");

    /** The first and last code points of the ranges that Unicode's annex 11 calls wide. */
    private static final int[] WIDE = {
        0x1100, 0x115f, 0x2e80, 0x303e, 0x3041, 0xa4cf, 0xa960, 0xa97f, 0xac00, 0xd7a3, 0xf900, 0xfaff, 0xfe10, 0xfe19,
        0xfe30, 0xfe6f, 0xff01, 0xff60, 0xffe0, 0xffe6, 0x1f1e6, 0x1f64f, 0x1f680, 0x1f6ff, 0x1f7e0, 0x1f7f0, 0x1f90c,
        0x1f9ff, 0x1fa70, 0x1faff, 0x20000, 0x3fffd
    };

    private TerminalWidth() {}

    public static int of(String text) {
        return GRAPHEME.matcher(COLOUR.matcher(text).replaceAll(""))
                .results()
                .mapToInt(grapheme -> of(grapheme.group().codePointAt(0)))
                .sum();
    }

    private static int of(int point) {
        int type = Character.getType(point);
        if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK || type == Character.FORMAT) {
            return 0;
        }
        for (int i = 0; i < WIDE.length && point >= WIDE[i]; i += 2) {
            if (point <= WIDE[i + 1]) {
                return 2;
            }
        }
        return 1;
    }

    static String padLeft(String text, int width) {
        return " ".repeat(Math.max(0, width - of(text))) + text;
    }

    static String padRight(String text, int width) {
        return text + " ".repeat(Math.max(0, width - of(text)));
    }

    /** Lines within the width, broken at spaces, and inside a word only if it fills a line. Nothing is cut off. */
    public static List<String> wrap(String text, int width) {
        if (of(text) <= width) {
            return List.of(text);
        }
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        for (String word : COLOUR.matcher(text).replaceAll("").split(" ", -1)) {
            if (!line.isEmpty() && of(line + " " + word) > width) {
                lines.add(line.toString());
                line.setLength(0);
            }
            line.append(line.isEmpty() ? "" : " ");
            int used = of(line.toString());
            for (Matcher grapheme = GRAPHEME.matcher(word); grapheme.find(); ) {
                int size = of(grapheme.group());
                if (used + size > width) {
                    lines.add(line.toString());
                    line.setLength(0);
                    used = 0;
                }
                line.append(grapheme.group());
                used += size;
            }
        }
        lines.add(line.toString());
        return lines;
    }
}
