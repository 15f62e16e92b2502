package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.server.startup.Http;
import org.spillway.trial.event.Event;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.report.Json;
import org.spillway.trial.version.Versions;

/** Builds a later release whose fold caps every outcome, and opens the first release's data folder with it. */
class ChangedFoldTest {
    private static final Path SOURCES = Path.of("../../trial/src/main/java/org/spillway/trial");
    private static final double CAP = 2;

    @TempDir
    Path classes;

    @Test
    void aStoredTrialIsRebuiltByItselfAndItsLookStaysAsItWas(@TempDir Path folder) throws IOException {
        compileChanged(
                "fold/Participant.java",
                "(suits\\(analysis\\)\\) \\{\\s+return) fact.value\\(\\)",
                "$1 Math.min(fact.value(), " + CAP + ")");
        compileChanged("version/Versions.java", "(int \\w+\\(\\) \\{\\s+return \\d+)", "$1 + 1");
        StoredTrial stored = StoredTrial.first();
        JsonNode then = stored.said().get("answers");
        List<Event> events = new ArrayList<>(RecoveryTrial.events());

        try (ServerProcess later =
                ServerProcess.start(classes + File.pathSeparator + ServerProcess.CLASSPATH, stored.unpack(folder))) {
            Http api = later.api();
            JsonNode rebuilt = api.json("trials/t/report?view=closed&fresh=true");
            assertThat(rebuilt.get("analyses")).isEqualTo(analysesOfCapped(events));
            assertThat(rebuilt.at("/analyses/0/overall/estimate"))
                    .isNotEqualTo(then.get("trials/t/report?view=closed").at("/analyses/0/overall/estimate"));
            assertThat(rebuilt.get("as_of"))
                    .isEqualTo(then.get("trials/t/report?view=closed").get("as_of"));
            assertThat(rebuilt.at("/computed_by/method_version").asInt()).isEqualTo(Versions.methods() + 1);
            assertThat(rebuilt.at("/computed_by/recomputed_from").asInt()).isOne();

            // This takes out an outcome above the cap, which the stored totals held uncapped.
            Event.Outcome high = (Event.Outcome) events.stream()
                    .filter(event -> event instanceof Event.Outcome outcome && outcome.value() > CAP)
                    .findFirst()
                    .orElseThrow();
            Event correction = new Event.Outcome(high.participantId(), "y", "", 0.5, high.recordedAt() + 1);
            api.post("t", List.of(correction));
            events.add(correction);
            assertThat(api.json("trials/t/report?view=closed&fresh=true").get("analyses"))
                    .isEqualTo(analysesOfCapped(events));
            StoredAnswers.assertStillSays("looks", then.get("trials/t/looks"), api.json("trials/t/looks"));
        }
    }

    private void compileChanged(String file, String pattern, String replacement) throws IOException {
        String source = Files.readString(SOURCES.resolve(file));
        String changed = source.replaceAll(pattern, replacement);
        assertThat(changed).as("the change to " + file).isNotEqualTo(source);
        Path copy = Files.writeString(classes.resolve(Path.of(file).getFileName()), changed);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                ServerProcess.CLASSPATH,
                                "-d",
                                classes.toString(),
                                copy.toString()))
                .isZero();
    }

    /** By today's fold, from outcomes that are capped before it sees them. */
    private static JsonNode analysesOfCapped(List<Event> events) {
        List<Event> capped = events.stream()
                .map(event -> event instanceof Event.Outcome outcome
                        ? new Event.Outcome(
                                outcome.participantId(), "y", "", Math.min(outcome.value(), CAP), outcome.recordedAt())
                        : event)
                .toList();
        return Http.parse(Json.compact(
                BatchReports.of(RecoveryTrial.protocol(0.05), capped).closed().analyses()));
    }
}
