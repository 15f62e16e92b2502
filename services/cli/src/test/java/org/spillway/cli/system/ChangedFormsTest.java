package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.server.source.MockApp;
import org.spillway.server.source.MockKobo;
import org.spillway.server.source.MockOdk;
import org.spillway.server.source.MockRedcap;

/** Apps whose forms or rights change under a source. Each test has an app of its own. */
@Tag("system")
class ChangedFormsTest {
    private static final String EITHER_NAME = SourceServer.MAPPING.replace(
            "{risk: risk}", "{risk: [{question: risk, optional: true}, {question: hazard, optional: true}]}");
    private static final Map<String, MockApp> APPS = Map.of(
            "renamed",
            new MockOdk(),
            "optional",
            new MockOdk(),
            "hyphen",
            new MockOdk(),
            "emptied",
            new MockKobo(),
            "rights",
            new MockRedcap(),
            "hashed",
            new MockRedcap(),
            "coded",
            new MockRedcap());

    private static SourceServer site;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        APPS.get("hyphen").riskQuestion = "risk-score";
        ((MockRedcap) APPS.get("hashed")).deidentified = true;
        APPS.values().forEach(app -> saveAll(app, "2"));
        site = new SourceServer(
                folder,
                APPS,
                Map.of(
                        "optional", EITHER_NAME,
                        "hyphen", SourceServer.MAPPING.replace("risk: risk", "risk: risk-score"),
                        "coded",
                                SourceServer.MAPPING.replace(
                                        "id: index_id,",
                                        "id: index_id, attributes: {site: redcap_data_access_group},")));
    }

    @AfterAll
    static void stop() {
        site.close();
        APPS.values().forEach(MockApp::close);
    }

    private static void saveAll(MockApp app, String risk) {
        synchronized (app) {
            for (int id = 1; id <= 12; id++) {
                app.save(id, id % 2 == 0 ? "T" : "C", Map.of("A" + id, risk, "B" + id, id + ".5"));
            }
        }
    }

    private static int count(String trial, String what) {
        return site.report(trial).at("/counts/" + what).asInt();
    }

    private static void awaitError(String trial, String words) {
        site.awaitStatus(trial, status -> status.failing() && status.lastError().contains(words));
    }

    @Test
    void aRenamedQuestionStopsTheSourceAndRetractsNothing() {
        site.awaitRound("renamed");
        APPS.get("renamed").riskQuestion = "hazard";
        saveAll(APPS.get("renamed"), "2");

        awaitError("renamed", "unknown question \"risk\"");
        assertThat(count("renamed", "outcomes")).isEqualTo(24);
    }

    @Test
    void aQuestionThatIsNoLongerServedIsNoRemovedAnswer() {
        MockApp app = APPS.get("optional");
        site.awaitRound("optional");
        app.riskQuestion = "hazard";
        saveAll(app, "2");
        app.save(13, "T", Map.of("A13", "1"));
        site.awaitRound("optional");

        site.assertReportIsOf("optional", app.interviews.values());
    }

    @Test
    void aHyphenInAQuestionsNameIsFoundUnderODatasSpelling() {
        site.awaitRound("hyphen");

        assertThat(count("hyphen", "outcomes")).isEqualTo(24);
    }

    @Test
    void theGuardOnMassDeletionCountsFacts() {
        MockApp app = APPS.get("emptied");
        site.awaitRound("emptied");
        synchronized (app) {
            IntStream.rangeClosed(1, 12).forEach(id -> app.save(id, id % 2 == 0 ? "T" : "C", Map.of()));
        }

        awaitError("emptied", "set most_retractions: 48");
        assertThat(count("emptied", "members")).isEqualTo(24);
    }

    @Test
    void anInstrumentThatTheTokenMayNotExportRetractsNothing() {
        site.awaitRound("rights");
        ((MockRedcap) APPS.get("rights")).exportsFriends = false;
        saveAll(APPS.get("rights"), "2");

        awaitError("rights", "may not export");
        assertThat(count("rights", "members")).isEqualTo(24);
    }

    @Test
    void hashedIdsThatGiveNothingAreNoSuccess() {
        awaitError("hashed", "de-identified");

        assertThat(site.status("hashed").lastSuccess()).isNull();
    }

    @Test
    void theProjectsMissingCodesAreNoOutcomesAndTheAccessGroupCanBeTheSite() {

        APPS.get("coded").save(13, "T", Map.of("A13", "UNK", "B13", "-999"));
        site.awaitStatus("coded", status -> status.submissions() == 13);

        assertThat(site.status("coded").faulty()).isZero();
        assertThat(count("coded", "outcomes")).isEqualTo(24);
        assertThat(site.records().stream()
                        .filter(one -> "coded".equals(one.key()))
                        .map(one -> one.topic() + one.value()))
                .anyMatch(text -> text.contains("north"))
                .noneMatch(text -> text.startsWith("spillway.outcomes") && text.matches("(?s).*[AB]13.*"));
    }
}
