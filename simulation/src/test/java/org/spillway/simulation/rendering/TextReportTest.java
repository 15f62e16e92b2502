package org.spillway.simulation.rendering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.reporting.compose.ComparisonBlocks;
import org.spillway.reporting.compose.DocumentData;
import org.spillway.reporting.compose.TrialComposer;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TerminalWidth;
import org.spillway.reporting.text.TextPage;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.simulation.scenario.DataCollection;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.refit.Comparisons;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;

class TextReportTest {
    private static final TerminalStyle UNICODE = new TerminalStyle(false, true);

    static Simulation trial(List<String> names, double unit, double effect, Better better) {
        List<Scenario.Subgroup> subgroups = IntStream.range(0, names.size())
                .mapToObj(h -> new Scenario.Subgroup(names.get(h), 1, 3 * unit, (h == 0 ? 4 : 1) * effect * unit))
                .toList();
        OutcomeDistribution outcomes = new OutcomeDistribution(OutcomeDistribution.Shape.NORMAL, unit, 0.2, unit / 2);
        return new Simulation(
                new Scenario(
                        "step",
                        600,
                        subgroups,
                        List.of(2, 4),
                        0.5,
                        outcomes,
                        new DataCollection(360, 10, 0.1, 0.02),
                        better,
                        0.05),
                1);
    }

    static Reports after(long events, Simulation simulation, UnaryOperator<Event> change) {
        Fold fold = Fold.inMemory(simulation.protocol());
        Iterator<Event> all = simulation.iterator();
        for (long i = 0; i < events && all.hasNext(); i++) {
            fold.apply(change.apply(all.next()));
        }
        return new Reports(fold.snapshot(), new Report.AsOf(41L, "2026-03-01T10:00:00Z", 2));
    }

    static Reports whole(Simulation simulation) {
        return after(Long.MAX_VALUE, simulation, UnaryOperator.identity());
    }

    private static Simulation usual() {
        return trial(List.of("young", "middle", "old"), 1, 0.4, Better.HIGHER);
    }

    static TrialDocument document(Reports reports, Report report) {
        return TrialComposer.of(DocumentData.ofFiles(reports.snapshot().protocol(), report));
    }

    private static TrialDocument closed(Reports reports) {
        return document(reports, reports.closed());
    }

    private static TrialDocument open(Reports reports) {
        return document(reports, reports.open());
    }

    /** The report as running text, once it is seen to fit the page and to hold no raw Java value. */
    private static String read(TrialDocument report) {
        String text = TextRenderer.of(report, UNICODE);
        assertThat(text).doesNotContain("NaN", "null", "Infinity", "\033").doesNotContainPattern(" \n");
        assertThat(text.lines()).allMatch(line -> TerminalWidth.of(line) <= TextPage.COLUMNS);
        return text.replaceAll("\\s+", " ");
    }

    @ParameterizedTest
    @CsvSource({
        "0.4,HIGHER,benefits",
        "0.4,LOWER,harms",
        "-0.4,HIGHER,harms",
        "-0.4,LOWER,benefits",
        "0,HIGHER,Neither benefit nor harm"
    })
    void theConclusionFollowsTheDirectionThatIsBetter(double effect, Better better, String verdict) {
        assertThat(read(closed(whole(trial(List.of("a", "b"), 1, effect, better)))))
                .contains(verdict);
    }

    @Test
    void aFixedSampleResultAloneConcludesNothing() {
        Simulation weak = trial(List.of("a", "b"), 1, 0.12, Better.HIGHER);
        Reports early = IntStream.range(1, 50)
                .mapToObj(step -> after(100L * step, weak, UnaryOperator.identity()))
                .filter(reports -> {
                    AnalysisResult.Overall overall =
                            reports.closed().analyses().get(0).overall();
                    return overall != null
                            && overall.p() < 0.05
                            && overall.anytime().lower() != null
                            && overall.anytime().lower() < 0;
                })
                .findFirst()
                .orElseThrow();

        assertThat(read(closed(early))).contains("Neither benefit nor harm", "interim power", "predictive power");
    }

    @Test
    void theClosedReportKeepsTheTwoKindsOfIntervalUnderTheirOwnHeadings() {
        Reports reports = whole(usual());
        AnalysisResult.Overall overall = reports.closed().analyses().get(0).overall();
        assertThat(read(closed(reports)))
                .containsSubsequence(
                        "Trial step: closed report",
                        "ledger offset 41, received 2026-03-01 10:00 UTC, protocol version 2",
                        "The best subgroup is young",
                        "Safe to watch",
                        String.format(
                                Locale.ROOT,
                                "Overall %.3f (%.3f to %.3f)",
                                overall.estimate(),
                                overall.anytime().lower(),
                                overall.anytime().upper()),
                        "members named by two or more indexes, left out",
                        "Control mean",
                        "for one planned analysis only",
                        String.format(
                                Locale.ROOT,
                                "Overall %.3f %.3f %.3f <0.0001 %.3f",
                                overall.estimate(),
                                overall.lower(),
                                overall.upper(),
                                overall.se()),
                        "Direct effect",
                        "the best set is young alone",
                        "no test of heterogeneity",
                        "Heterogeneity");
    }

    @Test
    void theOpenReportShowsProgressAndNothingByArm() {
        assertThat(read(open(whole(usual()))))
                .contains("open report (blinded)", "of the 600 planned", "Share received", "Outcome, mean", "young")
                .doesNotContainIgnoringCase("control", "treating", "treated", "best");
    }

    @Test
    void everyEarlyStateSaysWhatItWaitsFor() {
        for (int events = 0; events < 500; events += 7) {
            Reports reports = after(events, usual(), UnaryOperator.identity());
            String status = reports.closed().status();

            assertThat(read(closed(reports)))
                    .containsIgnoringCase(status.equals(Report.OK) ? "anytime bounds" : status);
            assertThat(read(open(reports))).contains("Enrolment");
        }
    }

    private static UnaryOperator<Event> outcomes(String name, double value) {
        return event -> event instanceof Event.Outcome outcome
                ? new Event.Outcome(outcome.participantId(), name, "", value, outcome.recordedAt())
                : event;
    }

    @Test
    void constantOutcomesConcludeNothing() {
        assertThat(read(closed(after(2000, usual(), outcomes("outcome", 1)))))
                .contains("Nothing can be concluded yet", "Waiting for outcomes that vary");
    }

    @Test
    void outcomesUnderAnotherNameGetAHint() {
        assertThat(read(open(after(2000, usual(), outcomes("outcom", 1)))))
                .contains(
                        "Waiting for members' outcomes named \"outcome\"",
                        "of the outcomes: outcom (",
                        "spelt as in the protocol");
    }

    @Test
    void aFitThatDidNotConvergeSaysSo() {
        Reports reports = whole(usual());
        String json = Json.compact(reports.closed());

        assertThat(read(closed(reports))).doesNotContain("converge");
        assertThat(read(document(
                        reports,
                        Json.read(json.replace("\"converged\":true", "\"converged\":false"), ClosedReport.class))))
                .contains("The fit did not converge");
    }

    @ParameterizedTest
    @CsvSource({"1e8,e6", "1e-9,e-12"})
    void outcomesOfAnySizeKeepTheirDigits(double unit, String power) {
        Reports reports = whole(trial(List.of("a", "b"), unit, 0.4, Better.HIGHER));

        assertThat(read(closed(reports))).containsPattern("\\(SE [\\d.]+" + power + "\\)");
        assertThat(read(open(reports))).containsPattern("SD [\\d.]+e");
    }

    @Test
    void longWideAndSteeringLabelsStayWholeAlignedAndHarmless() {
        TrialDocument report =
                closed(whole(trial(List.of("若い女性", "x".repeat(255) + "y", "a\033[2J\nb"), 1, 0.4, Better.HIGHER)));

        assertThat(read(report)).contains("若い女性", "xy", "a\\u001b[2J\\u000ab");
        assertThat(TextRenderer.of(report, UNICODE)
                        .lines()
                        .filter(line -> line.matches(".*[│┼].*"))
                        .limit(4)
                        .map(line -> TerminalWidth.of(line.replaceAll("[│┼].*", ""))))
                .satisfies(columns -> assertThat(Set.copyOf(columns)).hasSize(1));
    }

    @Test
    void colourAndLocaleChangeNoWord() {
        TrialDocument report = closed(whole(usual()));
        String plain = TextRenderer.of(report, TerminalStyle.PLAIN);
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            assertThat(TextRenderer.of(report, new TerminalStyle(true, false))
                            .replaceAll("\033\\[\\d+m", "")
                            .replaceAll(" +\n", "\n"))
                    .isEqualTo(plain);
        } finally {
            Locale.setDefault(before);
        }
        assertThat(plain).matches("\\p{ASCII}*");
    }

    @Test
    void aTableOfEstimatesGetsItsBestSetInWords() {
        Estimates estimates = Estimates.independent(new double[] {-1, -0.9, 0.5}, new double[] {0.2, 0.2, 0.3}, 50);
        Comparisons comparisons = Comparisons.of(List.of("a", "b", "c"), estimates, 0.025, Better.LOWER);

        assertThat(TextRenderer.of(ComparisonBlocks.document(comparisons, 50, 0.025, Better.LOWER), TerminalStyle.PLAIN)
                        .replaceAll("\\s+", " "))
                .contains(
                        "With 97.5% confidence, the best set is a and b",
                        "lower is better; 50 degrees", "c 0.50 0.30", "c 1.50 (", "one planned analysis only");
    }
}
