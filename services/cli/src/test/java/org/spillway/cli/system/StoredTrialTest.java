package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
import org.spillway.trial.report.Json;

/** Every release must open what each earlier one stored. docs/recovery.md says how to add a release. */
@Tag("system")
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
            CommandRun.of("rebuild", "--data-dir=" + dir).isRefused("in use by another Spillway", "Only a backup");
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

    /** A later release may add fields, and round otherwise. */
    private static void assertStillSays(String path, JsonNode then, JsonNode now) {
        if (then.isObject()) {
            then.properties()
                    .forEach(field ->
                            assertStillSays(path + "/" + field.getKey(), field.getValue(), now.path(field.getKey())));
        } else if (then.isArray()) {
            assertThat(now).as(path).hasSameSizeAs(then);
            for (int i = 0; i < then.size(); i++) {
                assertStillSays(path + "/" + i, then.get(i), now.get(i));
            }
        } else if (then.isFloatingPointNumber() && now.isNumber()) {
            assertThat(now.asDouble()).as(path).isCloseTo(then.asDouble(), within(1e-9 * Math.abs(then.asDouble())));
        } else {
            assertThat(now).as(path).isEqualTo(then);
        }
    }
}
