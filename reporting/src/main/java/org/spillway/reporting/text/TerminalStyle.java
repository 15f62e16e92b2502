package org.spillway.reporting.text;

import java.io.Console;
import java.util.Map;

/**
 * What the reader's screen can show. Users' own labels are never altered to suit it.
 *
 * @param unicode whether rules and plots may be drawn with more than ASCII
 */
public record TerminalStyle(boolean colour, boolean unicode) {
    public static final TerminalStyle PLAIN = new TerminalStyle(false, false);

    /** The style that suits this process's standard output. */
    public static TerminalStyle detect() {
        return of(isTerminal(), System.getenv(), System.getProperty("native.encoding", ""));
    }

    static TerminalStyle of(boolean terminal, Map<String, String> environment, String encoding) {
        boolean colour = terminal
                && environment.getOrDefault("NO_COLOR", "").isEmpty()
                && !"dumb".equals(environment.get("TERM"));
        return new TerminalStyle(colour, encoding.equalsIgnoreCase("UTF-8"));
    }

    /** Whether standard input and output are both a terminal. */
    @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 have a console for pipes too, and isTerminal to tell
    public static boolean isTerminal() {
        Console console = System.console();
        if (console == null) {
            return false;
        }
        try {
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    public String bold(String text) {
        return paint("1", text);
    }

    public String dim(String text) {
        return paint("2", text);
    }

    public String good(String text) {
        return paint("32", text);
    }

    public String caution(String text) {
        return paint("33", text);
    }

    /** The first drawing where the screen can show it, and else the second. */
    public String glyph(String drawn, String ascii) {
        return unicode ? drawn : ascii;
    }

    private String paint(String code, String text) {
        return colour && !text.isEmpty() ? "\033[" + code + "m" + text + "\033[0m" : text;
    }
}
