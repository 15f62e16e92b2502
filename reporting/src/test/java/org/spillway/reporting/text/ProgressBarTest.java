package org.spillway.reporting.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final StringWriter shown = new StringWriter();
    private final AtomicLong nanos = new AtomicLong();

    private void run(boolean terminal, long seconds) {
        try (ProgressBar bar = new ProgressBar(new PrintWriter(shown), terminal, nanos::get)) {
            bar.accept(0.25);
            nanos.addAndGet(Duration.ofSeconds(seconds).toNanos());
            bar.accept(0.2);
        }
    }

    @Test
    void aLongFitShowsABarThatNeverGoesBackAndIsWiped() {
        run(true, 2);
        assertThat(shown.toString()).contains("25%, about 6 s left").endsWith("\r\033[K");
    }

    @Test
    void aShortFitOrAPipeShowsNothing() {
        run(true, 0);
        run(false, 2);
        assertThat(shown.toString()).isEmpty();
    }
}
