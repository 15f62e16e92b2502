package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SendPreviewTest {
    @TempDir
    Path folder;

    @Test
    void aDryRunCountsTheEventsAndAsksNoServer() throws IOException {
        Path trial = Samples.folder(folder, Samples.flat(4));
        try (MockServer server = new MockServer()) {
            String options = "--dry-run --url " + server.url();
            assertThat(CommandRun.of("send", trial, options).out())
                    .contains("Would send 24 events: 4 enrollments, 8 nominations", "Nothing was sent.");
            assertThat(CommandRun.of("send", trial, options + " --json")
                            .json()
                            .path("would_send")
                            .asInt())
                    .isEqualTo(24);
            Samples.write(trial.resolve("outcomes.csv"), "participant_id,outcome,value\nM1,y,<5\n");
            CommandRun.of("send", trial, options).isRefused("outcomes.csv line 2");
            assertThat(server.requests).isEmpty();
        }
    }

    @Test
    void aLargeTableShowsItsProgressOnStandardError() {
        Path file = Samples.write(folder.resolve("big.csv"), Samples.flat(2) + "\n".repeat(250_000));
        CommandRun run = CommandRun.of("send", file, Samples.COLUMNS + " --trial t --dry-run --json");
        assertThat(run.json().path("would_send").asInt()).isEqualTo(12);
        assertThat(run.err()).contains("big.csv: 250,000 rows read");
    }
}
