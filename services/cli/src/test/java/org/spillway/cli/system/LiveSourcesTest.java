package org.spillway.cli.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.cli.command.Spillway;
import org.spillway.server.source.AppHttp;
import org.spillway.server.source.MockApp;
import org.spillway.server.source.MockKobo;
import org.spillway.server.source.MockOdk;
import org.spillway.server.source.MockRedcap;
import org.spillway.server.source.SourceStatus;
import org.spillway.trial.report.Json;

/** Each test leaves its apps and trials in step, so that the next may start from whatever they hold. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("system")
class LiveSourcesTest {
    private static final MockKobo KOBO = new MockKobo();
    private static final MockRedcap REDCAP = new MockRedcap();
    private static final MockOdk ODK = new MockOdk();
    private static final MockKobo KOBO_HOOK = new MockKobo();
    private static final MockRedcap REDCAP_HOOK = new MockRedcap();
    private static final Map<String, MockApp> APPS =
            Map.of("kobo", KOBO, "redcap", REDCAP, "odk", ODK, "kobo-hook", KOBO_HOOK, "redcap-hook", REDCAP_HOOK);
    private static final List<String> POLLED = List.of("kobo", "redcap", "odk");

    @TempDir
    static Path folder;

    private static SourceServer site;

    @BeforeAll
    static void start() throws IOException {
        APPS.values().forEach(LiveSourcesTest::fill);
        site = new SourceServer(folder, APPS);
        APPS.keySet().forEach(name -> site.awaitStatus(name, status -> status.lastSuccess() != null));
    }

    private static void fill(MockApp app) {
        for (int id = 1; id <= 7; id++) {
            app.save(
                    id,
                    id % 2 == 0 ? "T" : "C",
                    Map.of("A" + id, id * id % 5 + ".5", "B" + id, Integer.toString(id % 3)));
        }
    }

    @AfterAll
    static void stop() {
        site.close();
        APPS.values().forEach(MockApp::close);
    }

    private static void assertFollows(String name) {
        site.awaitRound(name);
        site.assertReportIsOf(name, APPS.get(name).interviews.values());
    }

    @ParameterizedTest
    @ValueSource(strings = {"kobo", "redcap", "odk"})
    void theReportFollowsAsAMemberIsAddedEditedAndRemoved(String name) {
        MockApp app = APPS.get(name);
        app.save(2, "T", Map.of("A0", "9", "A2", "4.5", "B2", "2"));
        assertFollows(name);
        assertThat(site.report(name).at("/analyses/0/overall/estimate").isNumber())
                .isTrue();

        app.save(2, "T", Map.of("A0", "1", "A2", "4.5", "B2", "2"));
        assertFollows(name);

        app.save(2, "T", Map.of("A2", "4.5", "B2", "2"));
        app.delete(7);
        assertFollows(name);
        assertThat(site.status(name).submissions()).isEqualTo(app.interviews.size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"kobo", "odk"})
    void aRejectedSubmissionIsRetractedUntilItIsMended(String name) {
        APPS.get(name).reject(3);
        assertFollows(name);

        APPS.get(name).save(3, "C", Map.of("A3", "1"));
        assertFollows(name);
    }

    @Test
    void oneBadSubmissionIsReportedWithoutItsAnswerAndTheOthersGoOn() {
        List<MockApp.Interview> standing = new ArrayList<>(KOBO.interviews.values());
        KOBO.save(4, "Treatmint", Map.of());
        KOBO.save(8, "T", Map.of("A8", "3"));
        standing.add(KOBO.interviews.get(8));
        site.awaitRound("kobo");

        site.assertReportIsOf("kobo", standing);
        assertThat(site.status("kobo").faults())
                .containsExactly(
                        new SourceStatus.Fault("4", "not taken: group has an answer that the mapping cannot read"));

        KOBO.save(4, "T", Map.of("A4", "2"));
        assertFollows("kobo");
        assertThat(site.status("kobo").faulty()).isZero();
    }

    @Test
    void neitherAFailedNorAnEmptyListingRetractsAnything() {
        long sent = site.eventsSent("kobo");
        KOBO.interference =
                parameters -> parameters.getOrDefault("query", "-1").contains("-1") ? null : MockApp.Reply.refusal(500);
        site.awaitStatus(
                "kobo", status -> status.failing() && status.lastError().equals("The app answered 500."));
        KOBO.interference = parameters ->
                parameters.containsKey("query") ? MockApp.Reply.ok(Map.of("count", 0, "results", List.of())) : null;
        site.awaitStatus("kobo", status -> status.lastError().contains("None was retracted"));
        assertThat(site.get("/metrics"))
                .contains(
                        "spillway_source_failing{source=\"kobo\",trial=\"kobo\"} 1",
                        "spillway_source_errors_total{source=\"kobo\"",
                        "spillway_source_last_success_seconds{source=\"kobo\"");
        KOBO.interference = parameters -> null;
        site.awaitRound("kobo");

        assertThat(site.status("kobo").failing()).isFalse();
        assertThat(site.eventsSent("kobo")).isEqualTo(sent);
    }

    @Test
    void failuresAreRetriedAfterGrowingPausesAndNoSoonerThanTheAppAsks() {
        List<Long> times = new CopyOnWriteArrayList<>();
        REDCAP.interference = parameters -> {
            times.add(System.nanoTime() / 1_000_000);
            return times.size() == 1
                    ? new MockApp.Reply(429, "busy", Map.of("Retry-After", "1"))
                    : times.size() <= 3 ? MockApp.Reply.refusal(503) : null;
        };
        await().atMost(Duration.ofSeconds(60)).until(() -> times.size() > 3);
        REDCAP.interference = parameters -> null;

        assertThat(times.get(1) - times.get(0)).isGreaterThanOrEqualTo(1000);
        assertThat(times.get(2) - times.get(1)).isGreaterThanOrEqualTo(400);
        assertThat(times.get(3) - times.get(2)).isGreaterThanOrEqualTo(800);
        site.awaitStatus("redcap", status -> !status.failing());
    }

    @Test
    void kobosWebhookNeedsItsSecretAndARepeatDoesNotUndoAnything() {
        KOBO_HOOK.save(9, "T", Map.of("A9", "3"));
        ObjectNode posted = KOBO_HOOK.submission(9);
        String basic = "Basic " + Base64.getEncoder().encodeToString(("kobo:" + SourceServer.HOOK).getBytes(UTF_8));
        for (String wrong : List.of(
                "Basic ***",
                "Bearer " + MockApp.SECRET,
                "Bearer " + site.server().token())) {
            assertThat(site.post("/hooks/kobo/kobo-hook", wrong, posted.toString())
                            .statusCode())
                    .isEqualTo(401);
        }
        assertThat(site.post("/hooks/kobo/kobo-hook", basic, "{\"group\":\"T\"}")
                        .statusCode())
                .isEqualTo(422);

        assertThat(site.post("/hooks/kobo/kobo-hook", basic, posted.toString()).statusCode())
                .isEqualTo(204);
        assertThat(site.post(
                                "/hooks/kobo/kobo-hook",
                                "Bearer " + SourceServer.HOOK,
                                posted.without("friend").toString())
                        .statusCode())
                .isEqualTo(204);
        site.assertReportIsOf("kobo-hook", KOBO_HOOK.interviews.values());
    }

    @Test
    void redcapsTriggersAreCoalescedAndOnlyPromptAFetchFromTheConfiguredServer() {
        try (MockRedcap other = new MockRedcap()) {
            REDCAP_HOOK.save(9, "T", Map.of("A9", "3"));
            REDCAP_HOOK.served.clear();
            String trigger = AppHttp.form(
                    "redcap_url", other.url(), "project_url", other.url(), "record", "E9", "instrument", "friend");
            // While the app is held, at most one fetch can have begun.
            synchronized (REDCAP_HOOK) {
                for (int i = 0; i < 20; i++) {
                    assertThat(site.post("/hooks/redcap/redcap-hook", "none", trigger)
                                    .statusCode())
                            .isEqualTo(202);
                }
            }
            site.awaitStatus("redcap-hook", status -> status.submissions() == 8);

            site.assertReportIsOf("redcap-hook", REDCAP_HOOK.interviews.values());
            assertThat(REDCAP_HOOK.served).containsOnly(9).hasSizeLessThanOrEqualTo(2);
            assertThat(other.requestTimes).isEmpty();
            assertThat(site.post("/hooks/redcap/kobo", "none", trigger).statusCode())
                    .isEqualTo(404);
        }
    }

    @Test
    void anEditedExportCorrectsAndRetractsAndTheSameOneChangesNothing() throws IOException {
        try (MockKobo app = new MockKobo()) {
            site.create("sent");
            fill(app);
            assertThat(send(app)).contains("source kobo-mapping", "7 new");
            ObjectNode first = site.report("sent");
            assertThat(send(app, "--complete")).contains("0 new, 0 changed, 7 unchanged, 0 removed");
            assertThat(site.report("sent")).isEqualTo(first);

            MockApp.Interview absent = app.interviews.remove(7);
            app.save(2, "T", Map.of("A0", "9", "A2", "1"));
            assertThat(send(app, "--complete", "--dry-run"))
                    .contains("1 changed, 5 unchanged, 1 removed", "1 added, 1 changed, 3 retracted");
            assertThat(site.report("sent")).isEqualTo(first);

            send(app);
            site.assertReportIsOf(
                    "sent",
                    Stream.concat(app.interviews.values().stream(), Stream.of(absent))
                            .toList());
            send(app, "--complete");
            site.assertReportIsOf("sent", app.interviews.values());
        }
    }

    private static String send(MockKobo app, String... options) throws IOException {
        Path export = Files.writeString(
                folder.resolve("export.json"),
                Json.compact(Map.of(
                        "results",
                        app.interviews.keySet().stream().map(app::submission).toList())));
        StringWriter out = new StringWriter();
        String[] words = Stream.concat(
                        Stream.of(
                                "send",
                                export.toString(),
                                "--format",
                                "kobo",
                                "--trial",
                                "sent",
                                "--mapping",
                                folder.resolve("mapping.yaml").toString()),
                        Stream.of(options))
                .toArray(String[]::new);
        int status = Spillway.run(
                words,
                new PrintWriter(out),
                new PrintWriter(out),
                Map.of(
                        "SPILLWAY_URL",
                        site.server().uri().toString(),
                        "SPILLWAY_TOKEN",
                        site.server().token()));
        assertThat(status).as(out.toString()).isZero();
        return out.toString();
    }

    @Test
    void aBadUploadNamesEachSubmission() {
        HttpResponse<String> answer = site.post(
                "/api/v1/trials/sent/submissions", "Bearer " + site.server().token(), """
                {"source": "s", "submissions": [{"id": "1"}, {"id": "2", "facts": [{"type": "nomination", "ego_id": "E"}]}]}""");

        assertThat(answer.statusCode()).isEqualTo(422);
        assertThat(answer.body())
                .contains("submission 1: facts is missing", "submission 2: event 1: alter_id is missing");
    }

    @Test
    @Order(Integer.MAX_VALUE - 1)
    void afterARestartOnlyWhatChangedMeanwhileIsFetched() {
        REDCAP.age();
        POLLED.forEach(site::awaitRound);
        site.close();
        LocalDate day = LocalDate.now(ZoneOffset.UTC);
        for (String name : POLLED) {
            APPS.get(name).served.clear();
            APPS.get(name).save(1, "C", Map.of("A1", "8"));
            APPS.get(name).delete(5);
        }
        site.start();

        for (String name : POLLED) {
            assertFollows(name);
            // On a new day, all of REDCap's records are read again.
            if (!name.equals("redcap") || day.equals(LocalDate.now(ZoneOffset.UTC))) {
                assertThat(APPS.get(name).served).as(name).containsOnly(1);
            }
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void noSecretOrUnmappedAnswerIsOnAnyTopicOrInAnyStatusOrMetric() {
        String topics = site.records().stream()
                .map(one -> one.topic() + one.key() + one.value())
                .collect(Collectors.joining());

        assertThat(topics + site.get("/api/v1/sources") + site.get("/metrics"))
                .contains("spillway.submissionskobo/kobo/1", "spillway.sourcesodk/odk", "\"participant_id\":\"A1\"")
                .doesNotContain(MockApp.SECRET, SourceServer.HOOK, MockApp.UNMAPPED, "Treatmint");
    }
}
