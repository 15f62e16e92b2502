package org.spillway.server.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.input.InputException;

class AppsTest {
    private static final SourceAccount.Secret SECRET = new SourceAccount.Secret(MockApp.SECRET);

    private final AppHttp remote = new AppHttp(Clock.systemUTC(), Duration.ofSeconds(30), 4096);

    private static <T extends MockApp> T filled(T app) {
        IntStream.rangeClosed(1, 6).forEach(id -> app.save(id, "T", Map.of()));
        return app;
    }

    private AppApi kobo(MockApp app) {
        return new KoboApi(new SourceAccount.Kobo(app.url(), "aBc", SECRET, null), 2, remote);
    }

    private AppApi odk(MockApp app) {
        return new OdkApi(new SourceAccount.Odk(app.url(), "7", "net work", "data@example.org", SECRET), 2, remote);
    }

    @Test
    void aDeletionBetweenPagesHidesNoOtherSubmission() {
        try (MockKobo kobo = filled(new MockKobo());
                MockOdk odk = filled(new MockOdk())) {
            kobo.interference = parameters -> {
                kobo.delete(parameters.get("query").contains("-1") ? 0 : 1);
                return null;
            };
            odk.interference = parameters -> {
                odk.delete(parameters.containsKey("$skiptoken") ? 6 : 0);
                return null;
            };

            assertThat(kobo(kobo).list()).containsKeys("2", "3", "4", "5", "6");
            assertThat(odk(odk).list()).containsKeys("uuid:1", "uuid:2", "uuid:3", "uuid:4", "uuid:5");
        }
    }

    @Test
    void aListingThatEndsShortOfItsCountFails() {
        try (MockKobo kobo = new MockKobo();
                MockOdk odk = filled(new MockOdk())) {
            kobo.interference = parameters -> MockApp.Reply.ok(Map.of("count", 6, "results", List.of()));
            odk.interference = parameters ->
                    parameters.containsKey("$skiptoken") ? MockApp.Reply.ok(Map.of("value", List.of())) : null;

            assertThatThrownBy(kobo(kobo)::list).hasMessageContaining("stopped short");
            assertThatThrownBy(odk(odk)::list).hasMessageContaining("stopped short");
        }
    }

    @Test
    void neitherARedirectNorANextLinkLeadsToAnotherServer() {
        try (MockKobo kobo = new MockKobo();
                MockOdk odk = filled(new MockOdk());
                MockOdk other = new MockOdk()) {
            kobo.interference = parameters -> new MockApp.Reply(302, "moved", Map.of("Location", other.url()));
            odk.linksTo = other.url();

            assertThatThrownBy(kobo(kobo)::list).hasMessageContaining("Redirects are not followed");
            assertThat(odk(odk).list()).hasSize(6);
            assertThat(other.requestTimes).isEmpty();
        }
    }

    @Test
    void aSessionIsKeptUntilItExpires() {
        try (MockOdk odk = filled(new MockOdk())) {
            AppApi app = odk(odk);
            app.list();
            app.list();
            odk.session = "expired";

            assertThat(app.list()).hasSize(6);
            assertThat(odk.logins).hasValue(2);
        }
    }

    @Test
    void anAnswerThatIsTooLargeCutShortOrOfAnotherKindIsRefusedWithoutBeingQuoted() {
        try (MockRedcap redcap = new MockRedcap()) {
            AppApi app = new RedcapApi(new SourceAccount.Redcap(redcap.url() + "/api", SECRET, false), 2, remote);
            Map.of(
                            MockApp.SECRET.repeat(1000),
                            "larger than 4096",
                            "[\"" + MockApp.SECRET,
                            "not whole JSON",
                            "{\"error\":\"" + MockApp.SECRET + "\"}",
                            "not a list")
                    .forEach((body, words) -> {
                        redcap.interference = parameters -> MockApp.Reply.ok(body);
                        assertThatThrownBy(app::list)
                                .hasMessageContaining(words)
                                .hasMessageNotContaining(MockApp.SECRET)
                                .hasNoCause();
                    });
        }
    }

    @Test
    void aRecordIsTakenBeforeItHasRowsOfEveryRepeat() {
        try (MockRedcap redcap = new MockRedcap()) {
            redcap.save(1, "T", Map.of("A", "2"));
            AppApi app = new RedcapApi(new SourceAccount.Redcap(redcap.url(), SECRET, false), 2, remote);
            Mapping mapping = Mapping.parse("""
                    version: 1
                    index: {id: index_id}
                    members: [{from: friend, id: friend_id}, {from: friend2, id: friend_id, outcomes: {risk: risk}}]
                    """, "mapping.yaml", Map.of());
            List<Event> facts = new ArrayList<>();
            app.fetch(
                    app.list(),
                    page -> facts.addAll(
                            app.read(page.get("E1"), mapping, warning -> {}).facts()));

            assertThat(facts).extracting(Event::type).containsExactly(EventType.ENROLLMENT, EventType.NOMINATION);
        }
    }

    @Test
    void anAppThatHangsIsGivenUpOn() {
        try (MockKobo kobo = new MockKobo()) {
            synchronized (kobo) {
                assertThatThrownBy(() -> new AppHttp(Clock.systemUTC(), Duration.ofMillis(100), 4096)
                                .json(AppHttp.to(kobo.url())))
                        .hasMessageContaining("did not answer in time");
            }
        }
    }

    @Test
    void pausesDoubleUpToALimitAndRetryAfterMayBeADate() {
        Instant now = Instant.parse("2026-03-01T10:00:00Z");

        assertThat(Stream.of(1, 2, 3, 1000)
                        .map(failures -> PollSchedule.backOff(Duration.ofMinutes(5), failures)
                                .toSeconds()))
                .containsExactly(5L, 10L, 20L, 1800L);
        assertThat(Stream.of("120", "Sun, 01 Mar 2026 10:00:30 GMT", "soon", "999999999999")
                        .map(header -> AppHttp.retryAfter(header, now).toSeconds()))
                .containsExactly(120L, 30L, 0L, 21_600L);
    }

    @Test
    void triggersBeyondTheLimitAreLeftToTheNextRound() throws InterruptedException {
        PollSchedule schedule = new PollSchedule(Duration.ofHours(1));
        schedule.succeeded(true);
        IntStream.range(0, 5000).forEach(i -> schedule.prompt("E" + i / 2));

        assertThat(schedule.next()).doesNotHaveDuplicates().hasSize(PollSchedule.MOST_PROMPTS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            app: kobo, asset: a, token_env: SECRET, url: 'http://kobo.invalid'           | needs an https address
            app: kobo, asset: a, token_env: SECRET, url: 'https://u:hush@kobo.invalid'   | no user name
            app: kobo, asset: a, token_env: hush, url: 'https://kobo.invalid'            | that token_env names is not set
            app: redcap, token: hush, url: 'https://redcap.invalid'                      | did you mean "token_env"
            app: odk, form: f, email: e, password_env: SECRET, url: 'https://o.invalid'  | project is missing
            app: redcap, token_env: SECRET, url: 'https://redcap.invalid', every: 0s     | every must be
            app: kobbo                                                                   | did you mean "kobo"
            """)
    void aBadSourceIsRefusedWithItsLineAndNoSecret(String keys, String words, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("sources.yaml"), "sources:\n- {name: a, trial: t, mapping: m.yaml, " + keys + "}");

        assertThatThrownBy(() -> SourceFile.read(file, Map.of("SECRET", MockApp.SECRET), warning -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sources.yaml line 2", words)
                .hasMessageNotContaining("hush");
    }
}
