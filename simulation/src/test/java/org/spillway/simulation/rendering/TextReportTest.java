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
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TerminalWidth;
import org.spillway.reporting.text.TextPage;
import org.spillway.reporting.text.TextReport;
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

    /** The report as running text, once it is seen to fit the page and to hold no raw Java value. */
    private static String read(Report report) {
        String text = TextReport.of(report, UNICODE);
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
        assertThat(read(whole(trial(List.of("a", "b"), 1, effect, better)).closed()))
                .contains(verdict);
    }

    @Test
    void aFixedSampleResultAloneConcludesNothing() {
        Simulation weak = trial(List.of("a", "b"), 1, 0.12, Better.HIGHER);
        ClosedReport early = IntStream.range(1, 50)
                .mapToObj(step ->
                        after(100L * step, weak, UnaryOperator.identity()).closed())
                .filter(report -> {
                    AnalysisResult.Overall overall = report.analyses().get(0).overall();
                    return overall != null
                            && overall.p() < 0.05
                            && overall.anytime().lower() != null
                            && overall.anytime().lower() < 0;
                })
                .findFirst()
                .orElseThrow();

        assertThat(read(early)).contains("Neither benefit nor harm", "Interim power", "predictive power");
    }

    @Test
    void theClosedReportKeepsTheTwoKindsOfIntervalUnderTheirOwnHeadings() {
        ClosedReport report = whole(usual()).closed();
        AnalysisResult.Overall overall = report.analyses().get(0).overall();
        String shown = String.format(Locale.ROOT, "Overall %.4f ", overall.estimate());

        assertThat(read(report))
                .containsSubsequence(
                        "Trial step: closed report",
                        "ledger offset 41, received 2026-03-01T10:00:00Z, protocol version 2",
                        "members named by two or more indexes, left out",
                        "The best subgroup is young",
                        "Safe to watch: 95% anytime bounds",
                        shown
                                + String.format(
                                        Locale.ROOT,
                                        "%.4f %.4f",
                                        overall.anytime().lower(),
                                        overall.anytime().upper()),
                        "For one planned analysis only",
                        shown
                                + String.format(
                                        Locale.ROOT,
                                        "%.4f %.4f %.4f <0.0001",
                                        overall.se(),
                                        overall.lower(),
                                        overall.upper()),
                        "Direct effect",
                        "the best set is young alone",
                        "no test of heterogeneity",
                        "Heterogeneity");
    }

    @Test
    void theOpenReportShowsProgressAndNothingByArm() {
        assertThat(read(whole(usual()).open()))
                .contains("open report (blinded)", "of 600 planned", "Follow-up", "Pooled outcome", "young")
                .doesNotContainIgnoringCase("control", "treat", "best");
    }

    @Test
    void everyEarlyStateSaysWhatItWaitsFor() {
        for (int events = 0; events < 500; events += 7) {
            Reports reports = after(events, usual(), UnaryOperator.identity());
            String status = reports.closed().status();

            assertThat(read(reports.closed()))
                    .containsIgnoringCase(status.equals(Report.OK) ? "Safe to watch" : status);
            assertThat(read(reports.open())).contains("Accrual");
        }
    }

    private static UnaryOperator<Event> outcomes(String name, double value) {
        return event -> event instanceof Event.Outcome outcome
                ? new Event.Outcome(outcome.participantId(), name, "", value, outcome.recordedAt())
                : event;
    }

    @Test
    void constantOutcomesConcludeNothing() {
        assertThat(read(after(2000, usual(), outcomes("outcome", 1)).closed()))
                .contains("Nothing can be concluded yet", "Waiting for outcomes that vary");
    }

    @Test
    void outcomesUnderAnotherNameGetAHint() {
        assertThat(read(after(2000, usual(), outcomes("outcom", 1)).open()))
                .contains("Waiting for members' outcomes named \"outcome\"", "spelt as in the protocol");
    }

    @Test
    void aFitThatDidNotConvergeSaysSo() {
        String json = Json.compact(whole(usual()).closed());

        assertThat(read(Json.read(json, ClosedReport.class))).doesNotContain("converge");
        assertThat(read(Json.read(json.replace("\"converged\":true", "\"converged\":false"), ClosedReport.class)))
                .contains("The fit did not converge");
    }

    @ParameterizedTest
    @CsvSource({"1e8,e6", "1e-9,e-12"})
    void outcomesOfAnySizeKeepTheirDigits(double unit, String power) {
        Reports reports = whole(trial(List.of("a", "b"), unit, 0.4, Better.HIGHER));

        assertThat(read(reports.closed())).containsPattern("\\(SE \\d+\\.\\d+" + power + "\\)");
        assertThat(read(reports.open())).containsPattern("SD [\\d.]+e");
    }

    @Test
    void longWideAndSteeringLabelsStayWholeAlignedAndHarmless() {
        ClosedReport report = whole(trial(List.of("若い女性", "x".repeat(255) + "y", "a\033[2J\nb"), 1, 0.4, Better.HIGHER))
                .closed();

        assertThat(read(report)).contains("若い女性", "xy", "a\\u001b[2J\\u000ab");
        assertThat(TextReport.of(report, UNICODE)
                        .lines()
                        .filter(line -> line.matches(".*[│┼].*"))
                        .map(line -> TerminalWidth.of(line.replaceAll("[│┼].*", ""))))
                .hasSize(4)
                .satisfies(columns -> assertThat(Set.copyOf(columns)).hasSize(1));
    }

    @Test
    void colourAndLocaleChangeNoWord() {
        ClosedReport report = whole(usual()).closed();
        String plain = TextReport.of(report, TerminalStyle.PLAIN);
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            assertThat(TextReport.of(report, new TerminalStyle(true, false))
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

        assertThat(TextReport.of(comparisons, 50, 0.025, Better.LOWER, TerminalStyle.PLAIN)
                        .replaceAll("\\s+", " "))
                .contains(
                        "With 97.5% confidence, the best set is a and b",
                        "lower is better; 50 degrees", "c 0.500 0.300 1.500", "one planned analysis only");
    }
}
