package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.cli.command.CommandRun;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.OfficeTrial;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;

/** A trial from its protocol to its lock, through the commands and the API. */
class ConductTest {
    @TempDir
    Path dir;

    private Server server;
    private Http api;
    private final Map<String, String> arms = new TreeMap<>();

    private void start(String folder) {
        stop();
        server = Server.start(ServerSettings.embedded(dir.resolve(folder), 0));
        api = Http.of(server);
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.close();
            server = null;
        }
    }

    private CommandRun run(String... words) {
        return CommandRun.of(
                Map.of(
                        "SPILLWAY_TOKEN",
                        server.token(),
                        "SPILLWAY_URL",
                        server.uri().toString()),
                Stream.concat(Stream.of(words), Stream.of("--trial", "t", "--json"))
                        .toList());
    }

    private JsonNode admin(String folder, String... words) {
        return CommandRun.of(
                        Map.of(),
                        Stream.concat(
                                        Stream.of(words),
                                        Stream.of(
                                                "--data-dir",
                                                dir.resolve(folder).toString(),
                                                "--json"))
                                .toList())
                .json();
    }

    private List<String> issued(String meeting) {
        return Stream.of("open", "closed")
                .flatMap(view -> Stream.of("html", "json", "document")
                        .map(format ->
                                api.get("trials/t/meetings/" + meeting + "/report?view=" + view + "&format=" + format)))
                .peek(answer -> assertThat(answer.statusCode()).isEqualTo(200))
                .map(HttpResponse::body)
                .toList();
    }

    private void randomize(Http caller, int from, int to) {
        IntStream.range(from, to)
                .forEach(i -> arms.put(
                        "E" + i,
                        Http.parse(OfficeTrial.randomize(caller, "t", "E" + i).body())
                                .get("arm")
                                .asText()));
    }

    private void enrol(int randomized) {
        start("data");
        assertThat(api.send("PUT", "trials/t", OfficeTrial.PROTOCOL).statusCode())
                .isEqualTo(201);
        OfficeTrial.send(api, "t", OfficeTrial.enrolments());
        randomize(api, 0, randomized);
    }

    @Test
    void aMeetingStaysAsIssuedAndALockHoldsTheData() throws IOException {
        enrol(OfficeTrial.INDEXES - 1);
        randomizesOnceAndShowsNoOtherArm();
        OfficeTrial.send(api, "t", OfficeTrial.followUp());
        String cutoff = OfficeTrial.day(37);
        JsonNode meeting = run("meetings", "--hold", "dsmb-1", "--cutoff", cutoff, "--look")
                .json();
        List<String> first = issued("dsmb-1");
        JsonNode report = Http.parse(first.get(4));
        assertThat(report.at("/analyses/0/egonetworks").asInt()).isEqualTo(16);
        assertThat(report.at("/retention/0/visits/0/ended").asInt()).isEqualTo(1);
        assertThat(api.json("trials/t/looks").at("/items/0/estimate"))
                .isEqualTo(report.at("/analyses/0/overall/estimate"));
        assertThat(first.get(0))
                .contains("&lt;b&gt;arrest")
                .doesNotContain(meeting.get("data_hash").asText(), "Treatment");
        assertExportGives(report, meeting, "--cutoff", cutoff);
        assertThat(run("meetings", "--hold", "dsmb-1").err()).contains("never changes");
        run("meetings", "--decide", "dsmb-1", "--decision", "continue", "--note", "a closed remark")
                .json();
        assertThat(api.get("trials/t/meetings").body())
                .contains("continue")
                .doesNotContain("a closed remark", meeting.get("data_hash").asText());
        await().atMost(Duration.ofSeconds(30))
                .until(() -> api.get("trials/t/alerts?view=open").body().contains("serious_event"));

        OfficeTrial.send(api, "t", OfficeTrial.outcome("M20a", 1, 40));
        assertThat(api.json("trials/t/alerts?fresh=true").findValuesAsText("kind"))
                .doesNotContain("look_data_corrected");
        OfficeTrial.send(api, "t", OfficeTrial.outcome("M1a", 60, 28));
        assertThat(api.json("trials/t/alerts?fresh=true").findValuesAsText("kind"))
                .contains("look_data_corrected");
        api.as("admin", null).send("PUT", "trials/t", OfficeTrial.PROTOCOL.replace("Peer educators", "Peers"));
        start("data");
        assertThat(issued("dsmb-1")).isEqualTo(first);
        JsonNode amendment = run("amendments").json().at("/items/0");
        assertThat(amendment.toString())
                .contains("\"closed_read\":true", "Peer educators")
                .doesNotContain("\"by\":null");
        assertThat(run("participant", "M1a").json().findValuesAsText("state"))
                .containsExactly("stands", "replaced", "stands");
        assertThat(run("participant", "E1").out()).doesNotContain("treatment", "control");

        locks();
        assertThat(admin("data", "verify").get("whole").asBoolean()).isTrue();
    }

    private void randomizesOnceAndShowsNoOtherArm() {
        Http nurse = api.as("randomizer", "t");
        String last = "E" + (OfficeTrial.INDEXES - 1);
        Set<String> answers = IntStream.range(0, 6)
                .parallel()
                .mapToObj(i -> OfficeTrial.randomize(nurse, "t", last).body())
                .collect(Collectors.toSet());
        assertThat(answers).singleElement().asString().contains("\"arm\"");
        assertThat(OfficeTrial.randomize(nurse, "t", "E0").body())
                .contains("alone may ask")
                .doesNotContain(arms.get("E0"));
        assertThat(OfficeTrial.randomize(nurse, "t", "M0a").body()).contains("409", "not enrolled as an index");
        assertThat(run("randomize", "E0").json().get("arm").asText()).isEqualTo(arms.get("E0"));
        JsonNode list = run("randomizations").json();
        assertThat(list.get("items")).hasSize(OfficeTrial.INDEXES);
        assertThat(list.get("departures")).isEmpty();
        assertThat(list.at("/lists/0/seed").isNull()).isTrue();
        assertThat(api.get("audit").body())
                .contains(list.at("/lists/0/commitment").asText())
                .doesNotContain("treatment", "control");
    }

    private void assertExportGives(JsonNode report, JsonNode meeting, String... cutoff) {
        String folder = dir.resolve("export").toString();
        run(Stream.concat(Stream.of("export", "--out", folder, "--force"), Stream.of(cutoff))
                        .toArray(String[]::new))
                .json();
        Function<String, JsonNode> analyze = option -> CommandRun.of(
                        Map.of(),
                        Stream.concat(Stream.of("analyze", folder, "--json", option), Stream.of(cutoff))
                                .toList())
                .json();
        JsonNode again = analyze.apply("--view=closed");
        Stream.of("counts", "analyses", "retention", "safety", "conduct")
                .forEach(part -> assertThat(again.get(part)).isEqualTo(report.get(part)));
        assertThat(analyze.apply("--data-hash").get("data_hash")).isEqualTo(meeting.get("data_hash"));
    }

    private void locks() {
        JsonNode lock = run("lock", "--reason", "the last visit", "--look").json();
        List<String> reports = issued("final");
        assertThat(reports.get(3))
                .contains(
                        "Peers: final report",
                        "Since the last meeting",
                        "1 now say something else",
                        "a closed remark",
                        lock.get("data_hash").asText());
        assertThat(api.json("trials/t/looks").at("/items/1/last").asBoolean()).isTrue();
        assertThat(run("randomizations").json().at("/lists/0/seed").asText()).hasSize(64);
        JsonNode locked = api.json("trials/t/report?view=closed&fresh=true");

        assertThat(OfficeTrial.send(api, "t", OfficeTrial.outcome("M1a", 0, 28))
                        .get("locked")
                        .asBoolean())
                .isTrue();
        assertThat(api.send("PUT", "trials/t", OfficeTrial.PROTOCOL).statusCode())
                .isEqualTo(409);
        assertThat(run("lock", "--reason", "again").err()).contains("locked already");
        assertThat(api.json("trials/t/report?view=closed&fresh=true")).isEqualTo(locked);
        assertThat(api.json("trials/t/lock").get("unapplied_events").asInt()).isEqualTo(1);
        assertThat(run("participant", "M1a").json().at("/items/3/state").asText())
                .isEqualTo("not applied");
        assertExportGives(locked, lock);

        assertThat(api.send("POST", "trials/t/unlock", "{}").statusCode()).isEqualTo(422);
        run("unlock", "--reason", "a wrong value").json();
        JsonNode unlocked = api.json("trials/t/report?view=closed&fresh=true");
        assertThat(unlocked.at("/analyses/0/overall")).isNotEqualTo(locked.at("/analyses/0/overall"));
        assertThat(api.get("audit?action=unlock").body()).contains("a wrong value");
        JsonNode again = run("lock", "--reason", "mended").json();
        assertThat(again.get("name").asText()).isEqualTo("final-2");
        assertExportGives(unlocked, again);
        assertThat(issued("final")).isEqualTo(reports);
    }

    @Test
    @Tag("system")
    void aRestoreAndAnErasureKeepEveryPlaceUsedAndTheErasedOutOfEveryReport() {
        enrol(5);
        OfficeTrial.send(api, "t", OfficeTrial.followUp());
        run("close-subgroup", "old", "--reason", "it has left the best set").json();
        run("meetings", "--hold", "dsmb-1").json();
        List<String> first = issued("dsmb-1");
        assertThat(first.get(0)).contains(">E1<").doesNotContain("best set");
        admin("data", "backup", dir.resolve("backup").toString());
        stop();
        admin("copy", "restore", dir.resolve("backup").toString());
        start("copy");
        assertThat(issued("dsmb-1")).isEqualTo(first);
        assertThat(OfficeTrial.randomize(api, "t", "E6").body()).contains("closed to enrolment");
        run("close-subgroup", "old", "--reopen", "--reason", "it is back").json();
        stop();

        JsonNode erased = admin(
                "copy",
                "erase",
                "--trial",
                "t",
                "--participant",
                "E1",
                "--out",
                dir.resolve("erased").toString());
        assertThat(erased.get("still_mentioned")).isEmpty();
        start("copy");
        assertThat(issued("dsmb-1"))
                .allSatisfy(text -> assertThat(text).contains("[erased]").doesNotContain(">E1<", "\"E1\""));
        assertThat(run("randomize", "E0").json().get("arm").asText()).isEqualTo(arms.get("E0"));
        randomize(api, 5, 12);
        JsonNode list = run("randomizations").json();
        assertThat(list.get("items")).hasSize(12);
        assertThat(list.get("lists")).hasSize(1);
        assertThat(api.get("audit").body()).doesNotContain("E1\\\"");
    }
}
