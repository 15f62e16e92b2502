package org.spillway.simulation.rendering;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spillway.reporting.document.Chart;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.html.HtmlRenderer;
import org.spillway.reporting.sheet.Csv;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextPage;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.event.Event;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

/** The dashboard is held to the same documents by DrawnDocumentTest, which needs a browser. */
class OneConclusionTest {
    private static final String PLAN =
            "{design: {planned_egonetworks: 400}, analyses: [{name: first, outcome: y, better: higher}, {name: second, outcome: y, better: lower, subgroup_by: group}], interim: {looks: [0.25, 0.5, 1], trigger: manual, spending: pocock}}";

    private static String text(TrialDocument document) {
        return TextRenderer.of(document, TerminalStyle.PLAIN).replaceAll("\\s+", " ");
    }

    private static String text(MonitoredTrial trial) {
        return text(trial.document(View.CLOSED, false));
    }

    @Test
    void everyRenderingHasTheSameConclusionAndTheSameRoundedNumbers() {
        Set<String> verdicts = new HashSet<>();
        for (int seed = 0; seed < 24; seed++) {
            MonitoredTrial trial = MonitoredTrial.messy(seed);
            TrialDocument live = trial.document(View.CLOSED, false);
            TrialDocument full = trial.document(View.CLOSED, true);
            TrialDocument fetched = Json.read(Json.compact(live), TrialDocument.class);
            List<String> expected = MonitoredTrial.wordsAndNumbers(live);
            verdicts.add(live.conclusion().verdict());

            assertThat(live.conclusion().verdict()).as("seed %d", seed).isEqualTo(verdict(trial));
            assertThat(full.conclusion()).isEqualTo(live.conclusion());
            assertThat(expected.get(0)).isEqualTo(live.conclusion().headline());
            assertThat(text(fetched))
                    .isEqualTo(text(live))
                    .containsSubsequence(expected)
                    .doesNotContainPattern("\\b(null|NaN)\\b");
            assertThat(TextRenderer.of(live, TerminalStyle.PLAIN).lines())
                    .allMatch(line -> line.length() <= TextPage.COLUMNS);
            assertThat(new HtmlRenderer(full)
                            .html()
                            .replaceAll("<[^>]*>", " ")
                            .replace("&lt;", "<")
                            .replace("&gt;", ">")
                            .replace("&quot;", "\""))
                    .containsSubsequence(expected);
            for (String name : List.of("conclusion", "results")) {
                assertThat(Csv.of(fetched.content().table(name).orElseThrow()))
                        .isEqualTo(Csv.of(full.content().table(name).orElseThrow()))
                        .contains(live.conclusion().headline());
            }
            full.content().tables().forEach(OneConclusionTest::assertCsvRoundsToWhatIsShown);
        }
        assertThat(verdicts).contains("waiting", "continue", "benefit", "harm", "futility");
    }

    /** From the looks and the report alone. */
    private static String verdict(MonitoredTrial trial) {
        Protocol protocol = trial.reports().snapshot().protocol();
        if (protocol.interim().rule() == InterimPlan.Rule.LOOKS) {
            return trial.looks().stream()
                    .reduce((earlier, later) -> earlier.crossed() ? earlier : later)
                    .map(look -> look.crossed() && look.betterAssumed()
                            ? (look.z() > 0 ? "rise" : "fall")
                            : look.decision().replace("stop_for_", ""))
                    .orElse("waiting");
        }
        AnalysisResult.Overall overall =
                trial.reports().closed().analyses().get(0).overall();
        Analysis first = protocol.analyses().get(0);
        if (overall == null || overall.anytime().lower() == null) {
            return "waiting";
        }
        boolean up = overall.estimate() > 0;
        return overall.anytime().lower() * overall.anytime().upper() <= 0
                ? "continue"
                : first.betterAssumed()
                        ? (up ? "rise" : "fall")
                        : up == (first.better() == Better.HIGHER) ? "benefit" : "harm";
    }

    private static void assertCsvRoundsToWhatIsShown(Table table) {
        String csv = Csv.of(table);
        table.rows().stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> cell.value() instanceof Number && cell.shown().matches("-?[\\d,.]+%?"))
                .forEach(cell -> {
                    BigDecimal shown = new BigDecimal(cell.shown().replaceAll("[,%]", ""));
                    String written = Json.compact(cell.value());
                    assertThat(csv).contains(written);
                    assertThat(new BigDecimal(written)
                                    .movePointRight(cell.shown().endsWith("%") ? 2 : 0)
                                    .setScale(shown.scale(), RoundingMode.HALF_UP))
                            .isEqualByComparingTo(shown);
                });
    }

    @Test
    void aCrossingConcludesWhileTheAnytimeBoundsHoldZeroUnlessTheyAreTheRule() {
        MonitoredTrial trial = IntStream.range(0, 100)
                .mapToObj(seed -> new MonitoredTrial(seed, PLAN).enrol(200, 0.25))
                .filter(one -> one.look(false).crossed()
                        && one.reports()
                                        .closed()
                                        .analyses()
                                        .get(0)
                                        .overall()
                                        .anytime()
                                        .lower()
                                < 0)
                .findFirst()
                .orElseThrow();

        assertThat(text(trial))
                .contains(
                        "Look 1 crossed the boundary for benefit",
                        "whether to stop the trial for benefit",
                        "no power to forecast");
        assertThat(trial.amend(PLAN.replace("trigger", "rule: anytime, trigger"))
                        .document(View.CLOSED, false)
                        .conclusion()
                        .headline())
                .startsWith("Neither benefit nor harm");
        assertThat(text(trial)).contains("but the protocol's rule is the anytime bounds");
    }

    @Test
    void boundsThatExcludeZeroBetweenLooksAreToldButConcludeNothing() {
        MonitoredTrial trial = new MonitoredTrial(1, PLAN).enrol(100, 0);
        Look look = trial.look(false);
        assertThat(trial.document(View.CLOSED, false)
                        .content()
                        .table("power-1")
                        .orElseThrow()
                        .rows()
                        .get(0)
                        .cells()
                        .get(1)
                        .value())
                .isEqualTo(look.conditionalPower());

        assertThat(text(trial.enrol(90, -2))).contains("Look 1 crossed no boundary", "exclude 0, on the side of harm");
    }

    @Test
    void anAmendmentRelabelsNoLookAndACorrectionIsSaid() {
        MonitoredTrial trial = new MonitoredTrial(1, PLAN).enrol(100, 1);
        trial.look(false);
        String before = Csv.of(
                trial.document(View.CLOSED, false).content().table("looks").orElseThrow());
        trial.amend(PLAN.replace("higher", "lower").replace("pocock", "obrien-fleming"))
                .send(new Event.Outcome("K0x", "y", "", 9.0, trial.time()));
        TrialDocument after = trial.document(View.CLOSED, false);

        assertThat(Csv.of(after.content().table("looks").orElseThrow())).isEqualTo(before);
        assertThat(text(after))
                .contains(
                        "crossed the boundary for benefit",
                        "higher is better), with Pocock spending",
                        "amended since look 1",
                        "have since been corrected");
        assertThat(after.content().sections().stream().flatMap(section -> section.blocks().stream()))
                .filteredOn(Chart.class::isInstance)
                .singleElement()
                .satisfies(block -> {
                    assertThat(((Chart) block).above()).isEqualTo("Benefit");
                    assertThat(((Chart) block).series().get(0).points().get(0).y())
                            .isPositive();
                });
    }

    @Test
    void nothingIsForecastAfterTheLastLook() {
        MonitoredTrial trial = new MonitoredTrial(1, PLAN).enrol(100, 0);
        assertThat(trial.document(View.CLOSED, false).nextLook())
                .contains("Look 1", "analysis first", "25% of the planned size", "from 0 to 0.018");
        trial.look(true);

        assertThat(trial.document(View.CLOSED, false).nextLook()).isNull();
        assertThat(text(trial))
                .contains("was the last, and showed no effect", "nothing left to forecast")
                .doesNotContain("If the trend", "Chance of");
    }

    @Test
    void anUnstatedDirectionJudgesNothing() {
        assertThat(text(new MonitoredTrial(1, "analyses: [{name: a, outcome: y}]").enrol(100, -1)))
                .contains("lowers their members' outcome", "does not say")
                .doesNotContainIgnoringCase("harm", "benefit");
    }

    @Test
    void enrolmentHasAPlanOfItsOwnAndItsForecastIsNoDate() {
        MonitoredTrial trial = new MonitoredTrial(1, PLAN.replace("400", "400, planned_indexes: 450")).enrol(100, 0);

        assertThat(text(trial.document(View.OPEN, false)))
                .contains(
                        "100 egonetworks of the 400 planned (25%)",
                        "the other 350 of the planned 450 would take 18 more days");
        assertThat(trial.reports().open().enrollment().projectedFrom(LocalDate.parse("2026-12-01")))
                .isEqualTo("2026-12-19");
    }
}
