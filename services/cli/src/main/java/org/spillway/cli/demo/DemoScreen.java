package org.spillway.cli.demo;

import java.io.PrintWriter;
import java.time.Duration;
import org.spillway.reporting.text.TerminalStyle;

/** Where the demo shows itself. Frames are drawn over each other on a terminal, and take a line each anywhere else. */
public final class DemoScreen {
    private final PrintWriter out;
    private final TerminalStyle style;
    private final boolean redraws;
    private long height;

    public DemoScreen(PrintWriter out, TerminalStyle style, boolean redraws) {
        this.out = out;
        this.style = style;
        this.redraws = redraws;
    }

    TerminalStyle style() {
        return style;
    }

    /** The least time between frames. */
    Duration interval() {
        return Duration.ofMillis(redraws ? 300 : 1000);
    }

    /** Whether the reader has gone, as {@code head} does. */
    boolean isClosed() {
        return out.checkError();
    }

    void say(String text) {
        out.print(text.endsWith("\n") ? text : text + "\n");
        out.flush();
        height = 0;
    }

    void show(DemoFrame frame) {
        if (!redraws) {
            say(frame.line());
            return;
        }
        String picture = frame.picture(style);
        String up = height == 0 ? "" : "\033[" + height + "A";
        // Wrapping is off while drawing, or a narrow window would upset the count of lines.
        out.print("\r" + up + "\033[?7l\033[J" + picture + "\033[?7h");
        out.flush();
        height = picture.lines().count();
    }
}
