package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spillway.cli.command.Samples.COLUMNS;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.cli.command.MockServer.Answer;
import picocli.CommandLine;

class SendTest {
    private static final String FLAT = Samples.flat(16);

    @TempDir
    Path folder;

    private MockServer server;
    private Map<String, String> environment;

    @BeforeEach
    void start() throws IOException {
        server = new MockServer();
        environment = Map.of("SPILLWAY_URL", server.url(), "SPILLWAY_TOKEN", MockServer.TOKEN);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private CommandRun send(Path input, String options) {
        return CommandRun.of(environment, CommandRun.words("send", input, options));
    }

    private CommandRun send(String flat, String options) {
        return send(Samples.write(folder.resolve("members.csv"), flat), "--trial trial " + options);
    }

    private CommandRun report(String options) {
        return CommandRun.of(environment, List.of(("report --trial trial " + options).split(" ")));
    }

    private CommandRun analyze(String options) {
        return CommandRun.of("analyze", folder.resolve("members.csv"), COLUMNS + " " + options);
    }

    @Test
    void aSentFileIsReportedAsAnalyzeReportsIt() {
        assertThat(send(FLAT, COLUMNS).out()).isEqualTo("""
                Trial trial: protocol created (version 1).
                Sent 96 events: 16 enrollments, 32 nominations, 16 assignments, 32 outcomes.
                """);
        assertThat(send(FLAT, COLUMNS + " --json").json().path("protocol").asText())
                .isEqualTo("unchanged");
        for (String format : List.of("text", "json", "csv")) {
            assertThat(report("--view closed --format " + format)).isEqualTo(analyze("--format " + format));
        }
    }

    @Test
    void aDirectionThatIsAssumedDoesNotDifferFromTheSameOneStored() {
        send(FLAT, COLUMNS + " --better higher");

        assertThat(send(FLAT, COLUMNS + " --json").json().path("protocol").asText())
                .isEqualTo("unchanged");
    }

    @Test
    void aReportIsOpenAndFreshUnlessAskedOtherwise() {
        report("").isRefused("404: there is no such trial");
        report("--no-fresh");
        assertThat(server.requests)
                .containsExactly(
                        "GET trial/document?view=open&full=false&fresh=true",
                        "GET trial/document?view=open&full=false");
    }

    @Test
    void nothingIsSentFromABadFile() {
        send(FLAT + "E1,M99,1,Zürich,much\n", COLUMNS).isRefused("line 34");
        assertThat(server.requests).isEmpty();
    }

    @Test
    void anExistingProtocolStandsUnlessAmended() {
        send(FLAT, COLUMNS);
        CommandRun kept = send(FLAT, COLUMNS + " --planned 50 --json");
        assertThat(kept.json().path("protocol").asText()).isEqualTo("kept");
        assertThat(kept.err()).contains("design.planned_egonetworks: 400 on the server, 50 here", "--amend");
        assertThat(server.requests).containsOnlyOnce("PUT trial");
        assertThat(send(FLAT, COLUMNS + " --planned 50 --amend").out()).contains("amended (version 2)");
    }

    @Test
    void columnsThatTheProtocolWouldNotUseAreRefused() {
        send(
                Samples.write(
                        folder.resolve("p.yaml"),
                        "trial: trial\nanalyses: [{name: a, outcome: Y, visit: 6m, subgroup_by: SITE, subgroups: [oslo, zürich]}]"),
                "");
        send(FLAT.replace(",y", ",z"), COLUMNS.replace(" y", " z")).isRefused("would not use the outcome \"z\"");
        send(FLAT, COLUMNS).isRefused("--visit");
        send(FLAT, COLUMNS.replace("--subgroup site", "--visit 6m")).isRefused("divides the indexes by \"SITE\"");
        assertThat(server.sizes).isEmpty();
        send(FLAT, COLUMNS + " --visit 6m");
        assertThat(report("--view closed --json")
                        .json()
                        .at("/analyses/0/members")
                        .asInt())
                .isEqualTo(32);
    }

    @Test
    void aFolderNamesItsOwnTrialAndAProtocolFileAmends() {
        assertThat(send(Samples.folder(folder, FLAT), "--json")
                        .json()
                        .path("accepted")
                        .asInt())
                .isEqualTo(96);
        Path amended =
                Samples.write(folder.resolve("trial.yaml"), "trial: trial\nanalyses: [{name: primary, outcome: y}]");
        assertThat(send(folder, "").out()).contains("protocol kept (version 1)");
        assertThat(send(amended, "").out()).contains("amended (version 2)", "subgroup_by");
    }

    @Test
    void eventsMayComeBeforeTheirProtocol() {
        Path file = Samples.write(
                folder.resolve("e.jsonl"), "{\"type\":\"nomination\",\"ego_id\":\"E\",\"alter_id\":\"M\"}");
        send(file, "").isRefused("--trial is missing");
        assertThat(send(file, "--trial étude").out()).contains("no protocol yet", "Sent 1 event: 1 nomination.");
        assertThat(server.requests).endsWith("POST %C3%A9tude/events?check=true");
    }

    @Test
    void aLargeFileGoesInSeveralRequestsAndABusyServerIsTriedAgain() {
        server.scripted.add(new Answer(503, "{}"));
        assertThat(send(Samples.flat(8000), COLUMNS).err()).contains("trying again", "of 48000 events");
        assertThat(server.sizes).hasSize(3).allMatch(size -> size < 5 << 20);
        assertThat(report("--view closed --json").json())
                .isEqualTo(analyze("--json").json());
    }

    @Test
    void aRateLimitIsWaitedOutInSilence() {
        server.scripted.add(new Answer(429, "{}"));
        CommandRun run = send(FLAT, COLUMNS);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("trying again");
        assertThat(server.sizes).hasSize(2);
    }

    @Test
    void aRefusalIsBadInputAndAServerFaultIsNot() {
        server.scripted.add(
                new Answer(422, "{\"detail\":\"1 bad event\",\"errors\":[{\"line\":3,\"detail\":\"too late\"}]}"));
        send(FLAT, COLUMNS).isRefused("422: 1 bad event", "line 3: too late");
        for (Answer answer :
                List.of(new Answer(500, "<html>"), new Answer(200, "<html>"), new Answer(202, "{\"accepted\":1}"))) {
            server.scripted.add(answer);
            CommandRun run = send(FLAT, COLUMNS);
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err().lines())
                    .hasSize(2)
                    .first()
                    .asString()
                    .contains("does not say which direction is better");
        }
        server.close();
        assertThat(report(""))
                .extracting(CommandRun::status, run -> run.err().contains("spillway serve"))
                .containsExactly(1, true);
    }

    @Test
    void theTokenComesFromTheEnvironmentOrElseTheDataFolder() {
        environment = Map.of("SPILLWAY_URL", server.url() + "/");
        String options = COLUMNS + " --data-dir " + folder;
        send(FLAT, options).isRefused("owner.token does not exist", "SPILLWAY_TOKEN");
        Samples.write(folder.resolve("owner.token"), MockServer.TOKEN + "\n");
        assertThat(send(FLAT, options).status()).isZero();
        environment = Map.of("SPILLWAY_URL", server.url(), "SPILLWAY_TOKEN", "other");
        send(FLAT, options).isRefused("401: the token is not known");
    }

    @Test
    void theOwnersTokenIsNotOfferedToAnotherMachine() {
        Samples.write(folder.resolve("owner.token"), MockServer.TOKEN);
        ServerOptions options = CommandLine.populateCommand(new ServerOptions(), "--data-dir", folder.toString());
        assertThatThrownBy(() -> options.token(URI.create("http://127.0.0.1.invalid"), Map.of()))
                .hasMessageContaining("Set SPILLWAY_TOKEN");
        assertThatThrownBy(() -> options.server(Map.of("SPILLWAY_URL", "trials.invalid:80")))
                .hasMessageContaining("expected an address");
    }
}
