package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spillway.cli.system.StoredAnswers.assertStillSays;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spillway.cli.command.CommandRun;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Json;

/** Every release must open what each earlier one stored. CONTRIBUTING.md says how to add a release. */
class StoredTrialTest {
    @TempDir
    Path dir;

    @BeforeAll
    static void storeThisRelease(@TempDir Path scratch) throws IOException {
        String release = System.getProperty("spillway.store");
        if (release != null) {
            StoredTrial.write(release, scratch);
        }
    }

    @ParameterizedTest
    @MethodSource("org.spillway.cli.system.StoredTrial#all")
    void aStoredFolderIsServedAsItWasAndTheTrialGoesOn(StoredTrial stored) throws IOException {
        try (Server server = Server.start(RecoveryModel.withWorker(ServerSettings.embedded(stored.unpack(dir), 0)))) {
            assertGoesOn(Http.of(server), stored.said());
            CommandRun.of("rebuild", "--data-dir=" + dir)
                    .isRefused("in use by another Spillway", "Only verify, a backup");
            CommandRun.of("serve", "--data-dir=" + dir, "--port=0").isRefused("in use by another Spillway");
        }
    }

    @ParameterizedTest
    @MethodSource("org.spillway.cli.system.StoredTrial#all")
    void aStoredBackupIsRestoredAsItWasAndTheTrialGoesOn(StoredTrial stored) throws IOException {
        JsonNode restored = CommandRun.of("restore", stored.backup().toString(), "--data-dir=" + dir, "--json")
                .json();
        assertThat(restored.at("/restored/looks").asInt()).isOne();
        try (Server server = Server.start(RecoveryModel.withWorker(ServerSettings.embedded(dir, 0)))) {
            assertGoesOn(Http.of(server), stored.said());
        }
    }

    @Test
    void noStoredTrialHasBeenWrittenAgain() throws IOException {
        List<String> sums = new ArrayList<>();
        for (StoredTrial stored : StoredTrial.all()) {
            try (Stream<Path> files = Files.list(stored.home())) {
                for (Path file : files.toList()) {
                    sums.add(DigestUtils.sha256Hex(Files.readAllBytes(file)) + "  " + StoredTrial.ALL.relativize(file));
                }
            }
        }
        assertThat(sums).containsExactlyInAnyOrderElementsOf(Files.readAllLines(StoredTrial.ALL.resolve("SHA256SUMS")));
    }

    @ParameterizedTest
    @MethodSource("org.spillway.cli.system.StoredTrial#all")
    void aStoredExportGivesItsReport(StoredTrial stored) throws IOException {
        JsonNode then = stored.said().get("answers").get("trials/t/report?view=closed");
        JsonNode now = CommandRun.of(
                        "analyze", StoredTrial.unzip(stored.export(), dir).toString(), "--json")
                .json();
        assertStillSays("export", ((ObjectNode) then).without("as_of"), now);
    }

    @Test
    @Tag("system")
    void anErasureLeavesNoTraceInTheFolder(@TempDir Path aside) throws IOException {
        StoredTrial stored = StoredTrial.first();
        assertThat(RecoveryTrial.traces(stored.unpack(dir))).isNotEmpty();
        Path backup = aside.resolve("after.backup");
        CommandRun.of(
                        "erase",
                        "--trial=t",
                        "--participant=" + RecoveryTrial.WITHDRAWN,
                        "--data-dir=" + dir,
                        "--out=" + backup,
                        "--json")
                .json();
        assertThat(RecoveryTrial.traces(dir)).isEmpty();
        assertThat(dir.resolve("streams")).isEmptyDirectory();
        assertThat(aside.toFile().list()).containsExactly("after.backup");
        try (Server server = Server.start(ServerSettings.embedded(dir, 0))) {
            RecoveryTrial.assertErased(Http.of(server), stored.said().get("answers"));
            assertStillSays("model", stored.said().get("model"), Http.of(server).json(RecoveryModel.REPORT));
        }
    }

    private static void assertGoesOn(Http api, JsonNode said) {
        assertStillSays("", said.get("answers"), RecoveryTrial.answers(api));
        JsonNode look = api.json("trials/t/looks").at("/items/0");
        assertThat(Stream.of("scale", "better", "alpha", "spending")
                        .map(field -> look.get(field).asText()))
                .containsExactly("difference", "higher", "0.05", "obrien-fleming");
        int methods = said.get("answers")
                .get("trials/t/looks")
                .at("/items/0/computed_by/method_version")
                .asInt(1);
        assertThat(look.at("/computed_by/method_version").asInt()).isEqualTo(methods);
        for (String cut : List.of("", "?as_of=" + look.at("/as_of/offset"))) {
            assertThat(Json.read(
                            api.json("trials/t/report" + cut).get("computed_by").toString(), ComputedBy.class))
                    .isEqualTo(ComputedBy.onDataFrom(methods));
        }
        assertStillSays(
                "deeds",
                said.get("deeds"),
                Http.parse(Json.compact(RecoveryTrial.actions(api).stream()
                        .filter(action -> !action.equals("restore"))
                        .toList())));
        assertStillSays("model", said.get("model"), api.json(RecoveryModel.REPORT));
        // The clock will end the token that stands, so it is only looked for.
        assertThat(api.json("tokens").findValuesAsText("id"))
                .containsExactly(api.with(said.at("/tokens/0").asText()).tokenId());
        List<Event> more = List.of(
                new Event.Outcome("N3", "y", "", 9.0, Times.micros(Instant.parse("2026-04-01T00:00:00Z"))),
                new Event.Enrollment("late", Role.INDEX, Map.of(), 0));
        api.post("t", more);
        api.assertReports(
                RecoveryTrial.protocol(0.05),
                Stream.concat(RecoveryTrial.events().stream(), more.stream()).toList());
        RecoveryModel.assertGoesOn(api);
    }
}
